import type { Progress } from '../../core/api/public';

export interface Sample {
  readonly seconds: number;
  readonly rows: number;
  readonly bytes: number;
  readonly fraction?: number;
}

const mostSamples = 240;
const rateSeconds = 2;
const forecastSeconds = 10;

/** Keeps a bounded series over the whole run. Figures that go back are a job's next table, and start it anew. */
export function addSample(samples: readonly Sample[], progress: Progress): Sample[] {
  const { seconds, rowsWritten: rows, bytes, fraction } = progress;
  const sample = { seconds, rows, bytes, fraction };
  const last = samples.at(-1);
  if (!last || seconds < last.seconds || rows < last.rows) return [sample];
  if (seconds === last.seconds) return [...samples.slice(0, -1), sample];
  const kept = samples.length < mostSamples ? samples : samples.filter((_, index) => index % 2 === 0);
  return [...kept, sample];
}

/** The sample at `index`, and the latest one that is at least `seconds` older, or else the first. */
function span(samples: readonly Sample[], index: number, seconds: number) {
  const to = samples[index];
  if (!to || index === 0) return undefined;
  const from = samples.findLast((sample) => sample.seconds <= to.seconds - seconds) ?? samples[0];
  return from && { from, to, seconds: to.seconds - from.seconds };
}

export interface Rate {
  readonly seconds: number;
  readonly rows: number;
  readonly bytes: number;
}

/** Rows and bytes a second, at each sample but the first. */
export function ratesOf(samples: readonly Sample[]): Rate[] {
  return samples.flatMap((_, index) => {
    const recent = span(samples, index, rateSeconds);
    if (!recent) return [];
    const { from, to, seconds } = recent;
    return {
      seconds: to.seconds,
      rows: (to.rows - from.rows) / seconds,
      bytes: (to.bytes - from.bytes) / seconds,
    };
  });
}

/** By the recent pace; unknown while nothing moves, and once the rows outrun the estimate. */
export function secondsLeft(samples: readonly Sample[]): number | undefined {
  const recent = span(samples, samples.length - 1, forecastSeconds);
  const [from, to] = [recent?.from.fraction, recent?.to.fraction];
  if (!recent || recent.seconds < 1 || from === undefined || to === undefined) return undefined;
  return to > from && to < 1 ? ((1 - to) * recent.seconds) / (to - from) : undefined;
}
