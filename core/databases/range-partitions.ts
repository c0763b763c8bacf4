import type { ColumnKind } from '../rows/column';
import { formatMark, parseMark } from '../strategies/mark-value';
import type { MarkType } from '../strategies/strategy';

/**
 * Even slices between `min` and `max`, which only steer the split: the first slice takes all below it and the
 * NULLs, the last all above it, NaN included. Empty when the bounds leave nothing to split.
 */
export function rangeConditions(
  column: string,
  kind: ColumnKind,
  min: string | null,
  max: string | null,
  count: number,
  literal: (value: string, type: MarkType) => string,
): string[] {
  if (min === null || max === null) return [];
  const cuts = cutsOf(kind, min, max, count, literal);
  if (cuts.length === 0) return [];
  return [
    `${column} < ${cuts[0]} OR ${column} IS NULL`,
    ...cuts.map((cut, index) => {
      const next = cuts[index + 1];
      return next === undefined ? `${column} >= ${cut}` : `${column} >= ${cut} AND ${column} < ${next}`;
    }),
  ];
}

function cutsOf(
  kind: ColumnKind,
  min: string,
  max: string,
  count: number,
  literal: (value: string, type: MarkType) => string,
): string[] {
  if (kind === 'real' || kind === 'double') return floatCuts(Number(min), Number(max), count);
  if (kind === 'decimal') return decimalCuts(min, max, count);
  const type = kind === 'smallint' || kind === 'bigint' ? 'integer' : kind;
  if (type !== 'integer' && type !== 'date' && type !== 'timestamp' && type !== 'timestamptz') return [];
  const cuts = evenCuts(parseMark(min, type), parseMark(max, type), count);
  return cuts.map((cut) => literal(formatMark(cut, type), type));
}

function evenCuts(low: bigint | undefined, high: bigint | undefined, count: number): bigint[] {
  if (low === undefined || high === undefined || high <= low) return [];
  const values = high - low + 1n;
  const slices = values < count ? values : BigInt(count);
  return Array.from({ length: Number(slices) - 1 }, (_, i) => low + (values * BigInt(i + 1)) / slices);
}

function decimalCuts(min: string, max: string, count: number): string[] {
  const scale = Math.max(...[min, max].map((value) => value.split('.')[1]?.length ?? 0));
  const [low, high] = [min, max].map((value) => {
    const [whole, fraction = ''] = value.split('.');
    return parseMark(whole + fraction.padEnd(scale, '0'), 'integer');
  });
  return evenCuts(low, high, count).map((cut) => {
    if (scale === 0) return String(cut);
    const digits = String(cut < 0n ? -cut : cut).padStart(scale + 1, '0');
    return `${cut < 0n ? '-' : ''}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
  });
}

function floatCuts(low: number, high: number, count: number): string[] {
  if (!Number.isFinite(low) || !Number.isFinite(high)) return [];
  const cuts: number[] = [];
  for (let i = 1; i < count; i++) {
    // Weighing the ends cannot overflow, as their difference can. Teradata reads 15 digits at most.
    const cut = Number((low * (1 - i / count) + high * (i / count)).toPrecision(15));
    if (cut > (cuts.at(-1) ?? low) && cut <= high) cuts.push(cut);
  }
  return cuts.map((cut) => cut.toExponential());
}
