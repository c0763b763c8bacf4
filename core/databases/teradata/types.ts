import type { ColumnKind, ColumnType } from '../../rows/column';

/** One column as the driver describes a prepared statement's result. */
export interface ColumnMetadata {
  readonly Name: string;
  readonly AsClauseName: string;
  readonly Title: string;
  readonly TypeName: string;
  readonly Precision: number;
  readonly Scale: number;
  readonly ByteCount: number;
  readonly MaxCharacterCount: number;
  readonly ServerCharsetCode: number;
  readonly MayBeNull: boolean;
}

export const MAX_DIGITS = 38;
const MAX_VARCHAR = 32_000;
/** Teradata has no unlimited text that can be compared or indexed, and a row holds 1 MB of declared width. */
const USUAL_TEXT = 4000;
const LATIN = 1;
const UNICODE = 'CHARACTER SET UNICODE';

const SIZE = String.raw`(?:\((\d+)(?:,(\d+))?\))?`;
const FIELD = String.raw`(?:YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)(?:\(\d(?:,\d)?\))?`;
const MOMENT = String.raw`(?:DATE|TIME(?:STAMP)?(?:\(\d\))?(?: WITH TIME ZONE)?)`;
const CHARSET = '(?: CHARACTER SET (?:LATIN|UNICODE))?';

/** The spellings that are types and nothing else, with the kind of their values. */
const SPELLINGS = (
  [
    ['BYTEINT|SMALLINT', 'smallint'],
    ['INT|INTEGER', 'integer'],
    ['BIGINT', 'bigint'],
    [`(?:DECIMAL|NUMERIC|NUMBER)${SIZE}`, 'decimal'],
    ['FLOAT|REAL|DOUBLE PRECISION', 'double'],
    [`(?:CHAR|VARCHAR|CLOB)${SIZE}${CHARSET}`, 'text'],
    ['DATE', 'date'],
    [`TIME${SIZE}`, 'time'],
    [`TIMESTAMP${SIZE}`, 'timestamp'],
    [`TIMESTAMP${SIZE} WITH TIME ZONE`, 'timestamptz'],
    [`(?:BYTE|VARBYTE|BLOB)${SIZE}`, 'binary'],
    [`JSON${SIZE}${CHARSET}`, 'json'],
    [String.raw`XML|${MOMENT}|PERIOD\(${MOMENT}\)|INTERVAL ${FIELD}(?: TO ${FIELD})?`, 'other'],
  ] satisfies [string, ColumnKind][]
).map(([pattern, kind]) => [new RegExp(`^(?:${pattern})$`), kind] as const);

/** Undefined for anything that is not a type that Plumline knows. */
export function typeNamed(typed: string): ColumnType | undefined {
  const name = typed
    .trim()
    .toUpperCase()
    .replace(/\s+/g, ' ')
    .replace(/ ?([(,]) ?| (\))/g, '$1$2');
  for (const [spelling, kind] of SPELLINGS) {
    const [matched, size, scale = '0'] = spelling.exec(name) ?? [];
    if (matched === undefined) continue;
    const type = { kind, native: { family: 'teradata', name } } as const;
    if (kind === 'time' || kind === 'timestamp' || kind === 'timestamptz')
      return { ...type, precision: Number(size ?? 6) };
    // A bare DECIMAL has five digits, and a bare NUMBER floats.
    if (kind === 'decimal' && (size ?? name !== 'NUMBER'))
      return { ...type, precision: Number(size ?? 5), scale: Number(scale) };
    return kind === 'text' && size ? { ...type, length: Number(size) } : type;
  }
  return undefined;
}

export function typeOfMetadata(column: ColumnMetadata): ColumnType {
  const name = spell(column);
  return typeNamed(name) ?? { kind: 'other', native: { family: 'teradata', name } };
}

function spell(column: ColumnMetadata): string {
  const { TypeName, Precision, Scale, MaxCharacterCount, ByteCount } = column;
  const name = TypeName.trim().toUpperCase();
  const charset = column.ServerCharsetCode === LATIN ? 'CHARACTER SET LATIN' : UNICODE;
  if (name === 'CHAR' || name === 'VARCHAR') return `${name}(${Math.max(1, MaxCharacterCount)}) ${charset}`;
  if (name === 'CLOB' || name === 'JSON') return `${name} ${charset}`;
  if (name === 'BYTE' || name === 'VARBYTE') return `${name}(${ByteCount})`;
  if (name === 'DECIMAL' || name === 'NUMBER') {
    return Precision >= 1 && Precision <= MAX_DIGITS ? `${name}(${Precision},${Scale})` : 'NUMBER';
  }
  if (name.startsWith('INTERVAL')) return name.replace(/^INTERVAL [A-Z]+(?= |$)/, '$&(4)');
  return name.replace(/^TIME(STAMP)?\b/, `$&(${Scale})`);
}

/** The type of a new column, and whether it is text for want of a better one. */
export function typeForNewColumn(type: ColumnType): { type: ColumnType; asText: boolean } {
  if (type.native?.family === 'teradata' && typeNamed(type.native.name)) return { type, asText: false };
  const own = ownSpelling(type);
  const name = own ?? textSpelling(type.kind === 'uuid' ? 36 : type.kind === 'json' ? Infinity : undefined);
  const named = { ...typeNamed(name), native: { family: 'teradata', name } } as const;
  // A boolean stays one for whoever converts its values, and becomes 1 or 0 on its way in.
  return {
    type: { ...named, kind: type.kind === 'boolean' ? 'boolean' : (named.kind ?? 'text') },
    asText: !own,
  };
}

function ownSpelling({ kind, precision, scale = 0, length }: ColumnType): string | undefined {
  const fraction = `(${Math.min(precision ?? 6, 6)})`;
  switch (kind) {
    case 'boolean':
      return 'BYTEINT';
    case 'smallint':
    case 'integer':
    case 'bigint':
    case 'date':
      return kind.toUpperCase();
    case 'decimal':
      if (precision === undefined) return 'NUMBER';
      return precision <= MAX_DIGITS && scale >= 0 && scale <= precision
        ? `DECIMAL(${precision},${scale})`
        : undefined;
    case 'real':
    case 'double':
      return 'FLOAT';
    case 'text':
      return textSpelling(length);
    case 'time':
    case 'timestamp':
      return kind.toUpperCase() + fraction;
    case 'timestamptz':
      return `TIMESTAMP${fraction} WITH TIME ZONE`;
    case 'binary':
      return 'BLOB';
    default:
      return undefined;
  }
}

function textSpelling(length = USUAL_TEXT): string {
  return length <= MAX_VARCHAR ? `VARCHAR(${length}) ${UNICODE}` : `CLOB ${UNICODE}`;
}

/** The SQL of a type as a table's definition takes it. */
export function typeSql(type: ColumnType): string {
  return typeForNewColumn(type).type.native?.name ?? '';
}
