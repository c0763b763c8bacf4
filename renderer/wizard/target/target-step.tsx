import { FileText, Table2 } from 'lucide-react';
import { Segmented } from '../../design';
import { useWizard } from '../context';
import { isJob } from '../draft';
import { BadRows } from './bad-rows';
import { FileTarget } from './file-target';
import { useStrings } from './strings';
import { TableTarget } from './table-target';

export function TargetStep() {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const { from, to } = draft.choice;
  return (
    <>
      <Segmented
        label={t('where')}
        value={to}
        options={[
          { value: 'table', label: t(isJob(draft) ? 'toTables' : 'toTable'), icon: Table2 },
          {
            value: 'file',
            label: t(isJob(draft) ? 'toFiles' : 'toFile'),
            icon: FileText,
            disabled: from === 'location',
          },
        ]}
        onChange={(value) => edit('choice', { to: value })}
      />
      {to === 'file' ? <FileTarget /> : <TableTarget />}
      <BadRows />
    </>
  );
}
