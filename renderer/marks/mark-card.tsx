import type { MarkRecord } from '../../core/api/public';
import { attempt, call } from '../bridge/call';
import { Button, Callout, confirm, Disclosure, Facts, showDialog } from '../design';
import { useFormat } from '../i18n/use-format';
import '../runs/list-table.css';
import { SetMarkDialog } from './set-mark-dialog';
import { useStrings } from './strings';

function Unsettled({ name, intent }: { name: string; intent: NonNullable<MarkRecord['intent']> }) {
  const t = useStrings();
  const { value } = intent.mark;
  const settle = async (outcome: 'committed' | 'rolled-back') => {
    if (
      await confirm({ title: t('settleTitle'), body: t(`settle.${outcome}`, { value }), action: t(outcome) })
    ) {
      await call('marks.settle', { name, outcome });
    }
  };
  return (
    <Callout tone="warning">
      <p>{t('unsettled', { value, target: intent.target.name })}</p>
      <div className="row">
        {(['committed', 'rolled-back'] as const).map((outcome) => (
          <Button key={outcome} onClick={() => attempt(settle(outcome))}>
            {t(outcome)}
          </Button>
        ))}
      </div>
    </Callout>
  );
}

function MarkHistory({ history }: Pick<MarkRecord, 'history'>) {
  const t = useStrings();
  const f = useFormat();
  return (
    <table className="list-table">
      <thead>
        <tr>
          <th>{t('historyValue')}</th>
          <th>{t('how')}</th>
          <th className="number">{t('when')}</th>
        </tr>
      </thead>
      <tbody>
        {history.map(({ at, value, by }, index) => (
          <tr key={index}>
            <td className="wide">{value === null ? t('wasReset') : <span className="mono">{value}</span>}</td>
            <td>{t(`by.${by}`)}</td>
            <td className="number muted">{f.dateTime(at)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function MarkCard({ record }: { record: MarkRecord }) {
  const t = useStrings();
  const { name, mark, intent, history } = record;
  const set = () => showDialog((close) => <SetMarkDialog record={record} onClose={() => close()} />);
  const reset = async () => {
    if (
      await confirm({
        title: t('resetTitle'),
        body: t('resetBody', { name }),
        action: t('reset'),
        danger: true,
      })
    ) {
      await call('marks.reset', { name });
    }
  };
  return (
    <li className="card stack tight">
      <div className="spread">
        <h2 className="grow truncate" title={name}>
          {name}
        </h2>
        <Button onClick={set}>{t('set')}</Button>
        <Button disabled={!mark} onClick={() => attempt(reset())}>
          {t('reset')}
        </Button>
      </div>
      {mark ? <p className="mark-value">{mark.value}</p> : <p className="muted">{t('noValue')}</p>}
      <Facts
        items={[
          { label: t('source'), value: mark?.entity },
          { label: t('expression'), value: mark?.expression },
          { label: t('type'), value: mark?.type },
        ]}
      />
      {intent && <Unsettled name={name} intent={intent} />}
      {history.length > 0 && (
        <Disclosure title={t('history')}>
          <MarkHistory history={history} />
        </Disclosure>
      )}
    </li>
  );
}
