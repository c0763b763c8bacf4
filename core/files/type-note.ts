import type { ColumnKind, ColumnType } from '../rows/column';

/** What Plumline notes inside a workbook or Parquet file, so that its columns load back as they were. */
export interface TypeNote {
  readonly types: readonly ColumnType[];
  /** The sheets that the table takes, in order. */
  readonly sheets?: readonly string[];
  readonly rows?: number;
}

export const NOTE_KEY = 'plumline';
const VERSION = 1;
const KINDS: readonly ColumnKind[] = [
  ...(['boolean', 'smallint', 'integer', 'bigint', 'decimal', 'real', 'double', 'text'] as const),
  ...(['date', 'time', 'timestamp', 'timestamptz', 'interval', 'binary', 'json', 'uuid'] as const),
];

const partsOf = (value: unknown): Record<string, unknown> => (typeof value === 'object' ? { ...value } : {});
const count = (value: unknown) =>
  typeof value === 'number' && Number.isSafeInteger(value) && value >= 0 ? value : undefined;

/** Takes only what is safe to put in SQL, since anyone can write a note. */
function portableType(type: unknown): ColumnType {
  const parts = partsOf(type);
  const kind = KINDS.find((known) => known === parts.kind) ?? 'text';
  const [precision, scale] = [count(parts.precision), count(parts.scale)];
  return kind === 'decimal' && precision && scale !== undefined ? { kind, precision, scale } : { kind };
}

export function writeTypeNote(note: TypeNote): string {
  return JSON.stringify({ version: VERSION, ...note, types: note.types.map(portableType) });
}

/** A note that is damaged or of another version is ignored: the file is then read like anyone else's. */
export function readTypeNote(text: string): TypeNote | undefined {
  try {
    const { version, types, sheets, rows } = partsOf(JSON.parse(text));
    if (version !== VERSION || !Array.isArray(types)) return undefined;
    const names = Array.isArray(sheets) ? sheets.map(String) : undefined;
    return { types: types.map(portableType), sheets: names, rows: count(rows) };
  } catch {
    return undefined;
  }
}
