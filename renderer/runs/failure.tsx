import type { Notice } from '../../core/api/public';
import { Facts, NoticeBox } from '../design';
import { fileName } from '../plan/file-name';
import { inWindow } from '../wizard/in-window';
import { useStrings } from './strings';

/** An error, with its place set out so that it can be found in the file. */
export function Failure({ notice }: { notice: Notice }) {
  const t = useStrings();
  const { file, sheet, line, column, value, segment } = notice.place ?? {};
  const items = [
    { label: t('place.file'), value: file && <span title={file}>{fileName(file)}</span> },
    { label: t('place.sheet'), value: sheet },
    { label: t('place.line'), value: line },
    { label: t('place.column'), value: column },
    {
      label: t('place.value'),
      value: value === undefined ? undefined : <code className="mono">{value}</code>,
    },
    { label: t('place.segment'), value: segment },
  ];
  return (
    <NoticeBox notice={inWindow(notice)}>
      {(line ?? column ?? segment) !== undefined && (
        <div className="run-place" data-testid="place">
          <Facts items={items} />
        </div>
      )}
    </NoticeBox>
  );
}
