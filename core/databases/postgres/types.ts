import type { FieldDef } from 'pg';
import type { Column, ColumnKind, ColumnType } from '../../rows/column';
import type { Backend } from './backend';

const KINDS: Readonly<Record<number, ColumnKind>> = {
  16: 'boolean',
  17: 'binary',
  19: 'text',
  20: 'bigint',
  21: 'smallint',
  23: 'integer',
  25: 'text',
  114: 'json',
  700: 'real',
  701: 'double',
  1042: 'text',
  1043: 'text',
  1082: 'date',
  1083: 'time',
  1114: 'timestamp',
  1184: 'timestamptz',
  1186: 'interval',
  1700: 'decimal',
  2950: 'uuid',
  3802: 'json',
};

const NAMES: Readonly<Record<ColumnKind, string>> = {
  boolean: 'boolean',
  smallint: 'smallint',
  integer: 'integer',
  bigint: 'bigint',
  decimal: 'numeric',
  real: 'real',
  double: 'double precision',
  text: 'text',
  date: 'date',
  time: 'time',
  timestamp: 'timestamp',
  timestamptz: 'timestamptz',
  interval: 'interval',
  binary: 'bytea',
  json: 'json',
  uuid: 'uuid',
  other: 'text',
};

/** What a query can give and a table cannot hold. */
const PSEUDO_TYPES = ['unknown', 'record', 'record[]', 'void', 'anyarray', 'cstring'];
const MAX_NUMERIC_DIGITS = 1000;

export function typeOf(oid: number, modifier: number, name: string): ColumnType {
  const kind = KINDS[oid] ?? 'other';
  const type = { kind, native: { family: 'postgres', name } } as const;
  if (modifier < 0) return type;
  // A numeric's scale is 11 signed bits.
  if (kind === 'decimal')
    return { ...type, precision: (modifier - 4) >> 16, scale: ((modifier - 4) << 21) >> 21 };
  if (kind === 'text') return { ...type, length: modifier - 4 };
  return kind.startsWith('time') ? { ...type, precision: modifier } : type;
}

export function isPseudoType({ native }: ColumnType): boolean {
  return PSEUDO_TYPES.includes(native?.name ?? '');
}

/** The SQL for a type of any origin. */
export function typeSql(type: ColumnType): string {
  const { kind, precision, scale = 0, length, native } = type;
  if (native?.family === 'postgres') return isPseudoType(type) ? 'text' : native.name;
  if (kind === 'text' && length) return `varchar(${length})`;
  if (precision === undefined) return NAMES[kind];
  if (kind.startsWith('time')) return `${NAMES[kind]}(${Math.min(precision, 6)})`;
  const bounded = kind === 'decimal' && scale >= 0 && scale <= precision && precision <= MAX_NUMERIC_DIGITS;
  return bounded ? `numeric(${precision},${scale})` : NAMES[kind];
}

export async function columnsOf(backend: Backend, fields: readonly FieldDef[]): Promise<Column[]> {
  const key = ({ dataTypeID, dataTypeModifier }: FieldDef) => `(${dataTypeID}::oid, ${dataTypeModifier})`;
  const keys = [...new Set(fields.map(key))];
  if (keys.length === 0) return [];
  const [names = []] = await backend.look(`SELECT ${keys.map((pair) => `format_type${pair}`).join(', ')}`);
  return fields.map((field) => ({
    name: field.name,
    type: typeOf(field.dataTypeID, field.dataTypeModifier, names[keys.indexOf(key(field))] ?? 'text'),
    nullable: true,
  }));
}
