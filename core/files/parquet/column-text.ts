import { DuckDBTypeId as Id, type DuckDBType } from '@duckdb/node-api';
import type { ColumnKind, ColumnType } from '../../rows/column';
import { literal } from './sql';

const KINDS: Partial<Record<Id, ColumnKind>> = {
  [Id.BOOLEAN]: 'boolean',
  [Id.TINYINT]: 'smallint',
  [Id.UTINYINT]: 'smallint',
  [Id.SMALLINT]: 'smallint',
  [Id.USMALLINT]: 'integer',
  [Id.INTEGER]: 'integer',
  [Id.UINTEGER]: 'bigint',
  [Id.BIGINT]: 'bigint',
  [Id.FLOAT]: 'real',
  [Id.DOUBLE]: 'double',
  [Id.DATE]: 'date',
  [Id.TIME]: 'time',
  [Id.TIME_NS]: 'time',
  [Id.TIME_TZ]: 'time',
  [Id.TIMESTAMP]: 'timestamp',
  [Id.TIMESTAMP_S]: 'timestamp',
  [Id.TIMESTAMP_MS]: 'timestamp',
  [Id.TIMESTAMP_NS]: 'timestamp',
  [Id.TIMESTAMP_TZ]: 'timestamptz',
  [Id.INTERVAL]: 'interval',
  [Id.BLOB]: 'binary',
  [Id.UUID]: 'uuid',
  [Id.LIST]: 'json',
  [Id.STRUCT]: 'json',
  [Id.MAP]: 'json',
  [Id.VARIANT]: 'json',
};

const NUMBERS: readonly ColumnKind[] = ['smallint', 'integer', 'bigint', 'decimal'];

export function columnTypeOf(type: DuckDBType): ColumnType {
  if (type.typeId === Id.DECIMAL) return { kind: 'decimal', precision: type.width, scale: type.scale };
  if (type.typeId === Id.UBIGINT) return { kind: 'decimal', precision: 20, scale: 0 };
  return { kind: type.alias === 'JSON' ? 'json' : (KINDS[type.typeId] ?? 'text') };
}

const floatText = (value: string) => `CASE
  WHEN isnan(${value}) THEN 'NaN'
  WHEN isinf(${value}) THEN if(${value} > 0, 'Infinity', '-Infinity')
  WHEN ${value} = trunc(${value}) THEN regexp_replace(${value}::VARCHAR, '\\.0$', '')
  ELSE ${value}::VARCHAR END`;

/** DuckDB puts the era after the day, and PostgreSQL at the very end. */
const momentText = (value: string, first: string, zone = '') => `CASE
  WHEN ${value} < ${first} AND isfinite(${value}) THEN replace(${value}::VARCHAR, ' (BC)', '') || '${zone} BC'
  ELSE ${value}::VARCHAR${zone && ` || '${zone}'`} END`;

/** SQL that prints a value as PostgreSQL does, and anything nested as JSON. */
function valueText(value: string, type: DuckDBType): string {
  switch (type.typeId) {
    case Id.BOOLEAN:
      return `CASE ${value} WHEN true THEN 't' WHEN false THEN 'f' END`;
    case Id.FLOAT:
    case Id.DOUBLE:
      return floatText(value);
    case Id.DECIMAL:
      return type.width > type.scale
        ? `${value}::VARCHAR`
        : `regexp_replace(${value}::VARCHAR, '^(-?)\\.', '\\10.')`;
    case Id.DATE:
      return momentText(value, `DATE '0001-01-01'`);
    case Id.TIMESTAMP:
      return momentText(value, `TIMESTAMP '0001-01-01'`);
    case Id.TIMESTAMP_TZ: {
      // Counting microseconds is several times faster than a cast, which consults the time zone rules.
      const finite = momentText(`make_timestamp(epoch_us(${value}))`, `TIMESTAMP '0001-01-01'`, '+00');
      return `if(isfinite(${value}), ${finite}, ${value}::VARCHAR)`;
    }
    case Id.TIME_TZ:
      return `${value}::TIME::VARCHAR`;
    case Id.INTERVAL:
      return `replace(${value}::VARCHAR, 'month', 'mon')`;
    case Id.BLOB:
      return `'\\x' || lower(hex(${value}))`;
    case Id.VARIANT:
      return `if(${value} IS NULL, NULL, ${value}::JSON::VARCHAR)`;
    default:
      return nestedJson(value, type, 0) ?? `${value}::VARCHAR`;
  }
}

const jsonString = (text: string) => `to_json(${text})::VARCHAR`;

/** DuckDB's own `to_json` rounds decimals and prints a bare NaN, which is not JSON. */
function nestedJson(value: string, type: DuckDBType, depth: number): string | undefined {
  const item = `item${depth}`;
  const each = (list: string, text: string) =>
    `array_to_string(list_transform(${list}, lambda ${item}: ${text}), ',')`;
  const inner = (part: string, partType: DuckDBType) =>
    `coalesce(${jsonOf(part, partType, depth + 1)}, 'null')`;
  if (type.typeId === Id.LIST) return `'[' || ${each(value, inner(item, type.valueType))} || ']'`;
  if (type.typeId === Id.MAP) {
    const key = jsonString(valueText(`${item}['key']`, type.keyType));
    return `'{' || ${each(`map_entries(${value})`, `${key} || ':' || ${inner(`${item}['value']`, type.valueType)}`)} || '}'`;
  }
  if (type.typeId !== Id.STRUCT) return undefined;
  const members = type.entryTypes.map((entryType, index) => {
    const key = literal(`${JSON.stringify(type.entryNames[index])}:`);
    return `${key} || ${inner(`struct_extract_at(${value}, ${index + 1})`, entryType)}`;
  });
  return `if(${value} IS NULL, NULL, '{' || concat_ws(',', ${members.join(', ')}) || '}')`;
}

function jsonOf(value: string, type: DuckDBType, depth: number): string {
  const { kind } = columnTypeOf(type);
  if (kind === 'boolean') return `${value}::VARCHAR`;
  const text = nestedJson(value, type, depth) ?? valueText(value, type);
  if (kind === 'real' || kind === 'double') return `if(isfinite(${value}), ${text}, ${jsonString(text)})`;
  return kind === 'json' || NUMBERS.includes(kind) ? text : jsonString(text);
}

/** The code of each character that COPY text escapes, and the letter that stands for it. */
const ESCAPES = [
  [92, '\\'],
  [10, 'n'],
  [13, 'r'],
  [9, 't'],
] as const;

const needsEscapes = (text: string) =>
  ESCAPES.map(([code]) => `contains(${text}, chr(${code}))`).join(' OR ');
const escaped = (text: string) =>
  ESCAPES.reduce((sql, [code, letter]) => `replace(${sql}, chr(${code}), '\\${letter}')`, text);

/** SQL for one field of a line of COPY text. `trimmed` drops the zeros that a common scale added. */
export function fieldSql(value: string, type: DuckDBType, trimmed: boolean): string {
  const { kind, scale } = columnTypeOf(type);
  let text = valueText(value, type);
  if (trimmed && scale) text = `rtrim(rtrim(${text}, '0'), '.')`;
  if (kind === 'binary') text = `'\\' || ${text}`;
  if (kind === 'json') text = escaped(text);
  // Replacing is ten times slower than looking, and most texts have nothing to replace.
  if (kind === 'text') text = `if(${needsEscapes(text)}, ${escaped(text)}, ${text})`;
  return `coalesce(${text}, '\\N')`;
}
