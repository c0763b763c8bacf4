// DuckDB turns a decimal of more than 38 digits into a double and cuts nanoseconds off some times, both
// silently. Such columns are read a second time, value by value, with hyparquet.
import { parquetRead, type DecodedArray, type SchemaElement, type SchemaTree } from 'hyparquet';
import type { Footer } from './footer';
import { MAX_DECIMAL_DIGITS } from './stored-value';

type FineKind = 'decimal' | 'time' | 'timestamp' | 'timestamptz';

const NANOS = 1_000_000_000n;

export function decimalOf({
  logical_type: logical,
  converted_type: converted,
  precision,
  scale,
}: SchemaElement) {
  if (logical?.type === 'DECIMAL') return { precision: logical.precision, scale: logical.scale };
  return converted === 'DECIMAL' ? { precision: precision ?? 0, scale: scale ?? 0 } : undefined;
}

export function fineKindOf(element: SchemaElement): FineKind | undefined {
  const { type, logical_type: logical } = element;
  if ((decimalOf(element)?.precision ?? 0) > MAX_DECIMAL_DIGITS) return 'decimal';
  if (type === 'INT96') return 'timestamp';
  if (logical?.type === 'TIME' && logical.unit === 'NANOS') return 'time';
  if (logical?.type !== 'TIMESTAMP' || logical.unit !== 'NANOS') return undefined;
  return logical.isAdjustedToUTC ? 'timestamptz' : 'timestamp';
}

export const leavesOf = (column: SchemaTree): SchemaElement[] =>
  column.children.length > 0 ? column.children.flatMap(leavesOf) : [column.element];

/** A column's stored numbers, a row group at a time: nanoseconds, or a decimal's bytes. */
async function* storedGroups(
  { file, metadata }: Footer,
  column: SchemaElement,
  signal: AbortSignal,
): AsyncGenerator<DecodedArray> {
  const { compressors } = await import('hyparquet-compressors');
  const bare = { ...column, converted_type: undefined, logical_type: undefined };
  const schema = metadata.schema.map((element) => (element === column ? bare : element));
  for (const group of metadata.row_groups) {
    signal.throwIfAborted();
    const pages: DecodedArray[] = [];
    await parquetRead({
      file,
      compressors,
      metadata: { ...metadata, schema, row_groups: [group], num_rows: group.num_rows },
      columns: [column.name],
      utf8: false,
      parsers: { timestampFromNanoseconds: (nanos: bigint) => nanos },
      onChunk: ({ columnData }) => pages.push(columnData),
    });
    yield* pages;
  }
}

/** The largest and smallest 64-bit integers stand for infinity. */
const isInfinite = (nanos: bigint) => nanos === 2n ** 63n - 1n || nanos === 1n - 2n ** 63n;

export async function hasNanoseconds(
  footer: Footer,
  column: SchemaElement,
  signal: AbortSignal,
): Promise<boolean> {
  for await (const page of storedGroups(footer, column, signal)) {
    for (const nanos of page)
      if (typeof nanos === 'bigint' && nanos % 1000n !== 0n && !isInfinite(nanos)) return true;
  }
  return false;
}

function decimalText(bytes: Uint8Array, scale: number): string {
  const unscaled = BigInt.asIntN(bytes.length * 8, BigInt(`0x0${Buffer.from(bytes).toString('hex')}`));
  const digits = String(unscaled < 0n ? -unscaled : unscaled).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${unscaled < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

function timeText(nanos: bigint, kind: FineKind | undefined): string {
  if (isInfinite(nanos)) return nanos > 0n ? 'infinity' : '-infinity';
  const fraction = ((nanos % NANOS) + NANOS) % NANOS;
  const [day, clock = ''] = new Date(Number((nanos - fraction) / 1_000_000n)).toISOString().split('T');
  const time = clock.slice(0, 8) + `.${String(fraction).padStart(9, '0')}`.replace(/\.?0+$/, '');
  return kind === 'time' ? time : `${day} ${time}${kind === 'timestamptz' ? '+00' : ''}`;
}

/** Gives a column's next values, as many as asked, with every digit. */
export function fineValues(footer: Footer, column: SchemaElement, signal: AbortSignal) {
  const pages = storedGroups(footer, column, signal);
  const [kind, scale] = [fineKindOf(column), decimalOf(column)?.scale ?? 0];
  let page: DecodedArray = [];
  let next = 0;
  return async (count: number): Promise<(string | null)[]> => {
    const values: (string | null)[] = [];
    while (values.length < count) {
      if (next === page.length) {
        const read = await pages.next();
        if (read.done) throw new Error(`column "${column.name}" has fewer values than the others`);
        [page, next] = [read.value, 0];
        continue;
      }
      const stored: unknown = page[next++];
      if (stored instanceof Uint8Array) values.push(decimalText(stored, scale));
      else values.push(typeof stored === 'bigint' ? timeText(stored, kind) : null);
    }
    return values;
  };
}
