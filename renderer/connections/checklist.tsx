import { Circle, CircleCheck, CircleMinus, CircleX, ShieldCheck, TriangleAlert } from 'lucide-react';
import type { CheckLine, EngineName, Notice } from '../../core/api/public';
import { Badge, Button, NoticeBox, Spinner } from '../design';
import { useFormat } from '../i18n/use-format';
import { inWindow } from '../wizard/in-window';
import { useStrings } from './checklist-strings';
import { useStrings as network } from './sections/network-strings';
import { useStrings as form } from './strings';
import type { Check } from './use-check';

const everywhere: readonly CheckLine['id'][] = ['reach', 'login', 'version', 'connections'];
const expected: Record<EngineName, readonly CheckLine['id'][]> = {
  greenplum: [...everywhere, 'segments', 'rights', 'gpfdist-out', 'gpfdist-in'],
  postgres: [...everywhere, 'rights'],
  teradata: everywhere,
};
const inNetwork = (field: 'address' | 'interface' | 'ports') =>
  `${form.now('network')} › ${network.now(field)}`;
const inForm = (notice: Notice) =>
  inWindow(notice, {
    'gpfdist-host': inNetwork('address'),
    'gpfdist-nic': inNetwork('interface'),
    'gpfdist-ports': inNetwork('ports'),
  });
const looks = {
  passed: [CircleCheck, 'success'],
  warning: [TriangleAlert, 'warning'],
  failed: [CircleX, 'danger'],
  skipped: [CircleMinus, 'neutral'],
  waiting: [Circle, 'neutral'],
} as const;

function reveal(line: HTMLElement | null) {
  line?.scrollIntoView({ block: 'nearest' });
}

function Verdict({ check: { running, lines, error }, stale }: { check: Check; stale: boolean }) {
  const t = useStrings();
  const has = (status: CheckLine['status']) => lines.some((line) => line.status === status);
  if (running || stale) return <Badge>{t(running ? 'running' : 'stale')}</Badge>;
  if (error || has('failed')) return <Badge tone="danger">{t('bad')}</Badge>;
  return has('warning') ? (
    <Badge tone="warning">{t('withWarnings')}</Badge>
  ) : (
    <Badge tone="success">{t('good')}</Badge>
  );
}

interface ChecklistProps {
  engine: EngineName;
  check: Check | undefined;
  /** The form has changed since the test. */
  stale: boolean;
  onTrust(unknownHost: Notice): void;
}

export function Checklist({ engine, check, stale, onTrust }: ChecklistProps) {
  const t = useStrings();
  const { text } = useFormat();
  const lines = check?.lines ?? [];
  const firstTrouble = lines.findIndex(({ notice }) => notice);
  const waiting =
    check?.running === false ? [] : expected[engine].filter((id) => !lines.some((line) => line.id === id));
  const shown: (Omit<CheckLine, 'status'> & { status: keyof typeof looks })[] = [
    ...lines,
    ...waiting.map((id) => ({ id, status: 'waiting' as const })),
  ];

  return (
    <section className="checklist stack" aria-label={t('title')} tabIndex={0}>
      <div className="spread">
        <h3>{t('title')}</h3>
        <span role="status">{check && <Verdict check={check} stale={stale} />}</span>
      </div>
      <ul className="plain-list">
        {shown.map(({ id, status, detail, notice }, index) => {
          const [Icon, tone] = looks[status];
          return (
            <li key={index} ref={index === firstTrouble ? reveal : undefined} data-tone={tone}>
              {check?.running && index === lines.length ? <Spinner /> : <Icon />}
              <span>
                {t(id)}
                <span className="visually-hidden">: {t(status)}</span>
              </span>
              {detail && <span className="field-hint">{text(detail)}</span>}
              {notice && (
                <NoticeBox notice={inForm(notice)} tone={tone}>
                  {notice.code === 'ssh-host-unknown' && (
                    <Button size="small" icon={ShieldCheck} disabled={stale} onClick={() => onTrust(notice)}>
                      {t('trust')}
                    </Button>
                  )}
                </NoticeBox>
              )}
            </li>
          );
        })}
      </ul>
      {check?.error && <NoticeBox notice={check.error} />}
      {!check && <p className="field-hint">{t('idle')}</p>}
    </section>
  );
}
