import { useFormat } from '../i18n/use-format';
import type { Rate } from './pace';
import { useStrings } from './strings';

const fewestPoints = 6;
const [width, height] = [240, 56];

export function RateChart({ rates }: { rates: readonly Rate[] }) {
  const t = useStrings();
  const f = useFormat();
  const [first, last] = [rates[0], rates.at(-1)];
  const peak = Math.max(0, ...rates.map(({ rows }) => rows));
  if (!first || !last || rates.length < fewestPoints || peak === 0) return null;
  const x = (seconds: number) => ((seconds - first.seconds) / (last.seconds - first.seconds)) * width;
  const points = rates
    .map(({ seconds, rows }) => `${x(seconds)},${height - 1 - (rows / peak) * (height - 6)}`)
    .join(' ');
  return (
    <div className="rate-chart">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={t('rateOverTime')}
      >
        <polygon points={`0,${height} ${points} ${width},${height}`} />
        <polyline points={points} />
      </svg>
      <span className="muted small">
        {t('peak', { rate: t('rowsPerSecond', { rows: f.compact(peak) }) })}
      </span>
    </div>
  );
}
