import { Facts, Meter, Spinner } from '../design';
import { useFormat } from '../i18n/use-format';
import type { Run } from './follow';
import { ratesOf, secondsLeft } from './pace';
import { RateChart } from './rate-chart';
import { useStrings } from './strings';

function Advance({ run: { stage = 'connecting', progress, samples = [], table } }: { run: Run }) {
  const t = useStrings();
  const f = useFormat();
  const fraction = progress?.fraction;
  const left = stage === 'moving' && !progress?.stalled ? secondsLeft(samples) : undefined;
  return (
    <section className="stack tight">
      <div className="spread">
        <span className="row" role="status">
          {(stage !== 'moving' || fraction === undefined) && <Spinner />}
          {t(`stage.${stage}`)}
        </span>
        {fraction !== undefined && (
          <strong className="run-percent">{f.percent(Math.min(1, fraction))}</strong>
        )}
      </div>
      {fraction !== undefined && (
        <Meter value={fraction} label={t('progress')} tone={progress?.stalled && 'warning'} />
      )}
      {left !== undefined && (
        <span className="muted small">{t('timeLeft', { time: f.duration(Math.ceil(left)) })}</span>
      )}
      {table && (
        <span className="muted small truncate" title={table.table}>
          {t('tableOf', { number: table.index + 1, total: table.count, name: table.table })}
        </span>
      )}
    </section>
  );
}

function Speed({ run: { result, samples = [] } }: { run: Run }) {
  const t = useStrings();
  const f = useFormat();
  const rates = ratesOf(samples);
  const mean = result?.rowsWritten
    ? { rows: result.rowsWritten / result.seconds, bytes: result.bytes / result.seconds }
    : undefined;
  const rate = result ? mean : rates.at(-1);
  if (!rate) return null;
  return (
    <section className="stack tight">
      <h3 className="muted small">{t(result ? 'meanSpeed' : 'speed')}</h3>
      <div className="spread">
        <strong>{t('rowsPerSecond', { rows: f.compact(rate.rows) })}</strong>
        <span className="muted">{t('perSecond', { amount: f.bytes(rate.bytes) })}</span>
      </div>
      <RateChart rates={rates} />
    </section>
  );
}

export function RunFigures({ run }: { run: Run }) {
  const t = useStrings();
  const f = useFormat();
  const { result, progress, plan } = run;
  const figures = result ?? progress;
  return (
    <aside className="run-figures" aria-label={t('figures')} tabIndex={0}>
      {!result && <Advance run={run} />}
      <dl className="run-counts">
        {(['rowsRead', 'rowsWritten', 'rowsRejected'] as const).map((count) => (
          <div key={count} data-alarming={count === 'rowsRejected' && Boolean(figures?.[count])}>
            <dt>{t(count)}</dt>
            <dd data-testid={count}>{f.number(figures?.[count] ?? 0)}</dd>
          </div>
        ))}
      </dl>
      <Speed run={run} />
      <Facts
        items={[
          { label: t('started'), value: (result ? f.dateTime : f.ago)(run.startedAt) },
          { label: t('time'), value: figures && f.duration(figures.seconds) },
          { label: t('size'), value: figures && f.bytes(figures.bytes) },
          { label: t('route'), value: result?.route ?? plan?.route },
          { label: t('connections'), value: figures && f.number(figures.connections) },
          { label: t('batches'), value: result?.batches && f.number(result.batches.length) },
          { label: t('mark'), value: result?.mark?.value },
        ]}
      />
      {plan?.reason && !result?.tables && <p className="muted small">{f.text(plan.reason)}</p>}
    </aside>
  );
}
