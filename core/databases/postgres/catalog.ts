import type { Column, Row } from '../../rows/column';
import type { Catalog, TableColumn, TableDetails, TableSummary } from '../catalog';
import { badTableName, nameTooLong } from '../problems';
import { enclose } from '../select-sql';
import { oneStatement } from '../sql-text';
import { splitName, type TableName } from '../table-name';
import type { Backend } from './backend';
import { quoteLiteral } from './literal';
import { noSchema } from './problems';
import { measureTable } from './table-size';
import { columnsOf, typeOf } from './types';

export const MAX_NAME_BYTES = 63;

const RELATIONS = `pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f')`;

/** The condition on `RELATIONS` for one table. Unlike a cast to regclass, it needs no right on the schema. */
const named = ({ schema, name }: Required<TableName>) =>
  `n.nspname = ${quoteLiteral(schema)} AND c.relname = ${quoteLiteral(name)}`;

export const oidOf = (table: Required<TableName>) => `(SELECT c.oid FROM ${RELATIONS} AND ${named(table)})`;

export class PostgresCatalog implements Catalog {
  constructor(
    protected readonly backend: Backend,
    protected readonly version: number,
  ) {}

  async schemas(): Promise<string[]> {
    const rows = await this.backend.look(
      `SELECT nspname FROM pg_namespace
       WHERE nspname !~ '^pg_' AND nspname NOT IN ('information_schema', 'gp_toolkit')
         AND has_schema_privilege(oid, 'USAGE') ORDER BY 1`,
    );
    return rows.map(([name]) => name ?? '');
  }

  async tables(schema: string): Promise<TableSummary[]> {
    const rows = await this.backend.look(
      `SELECT c.relname, ${this.kindSql()}, ${this.rowsSql()}::bigint FROM ${RELATIONS}
         AND n.nspname = ${quoteLiteral(schema)} AND NOT ${this.isPartitionSql()} ORDER BY 1`,
    );
    return rows.map((row) => summaryOf(schema, row));
  }

  /** An unquoted name is folded to lower case, as SQL does, unless only a table spelled as typed exists. */
  async resolve(typed: string): Promise<Required<TableName>> {
    const parts = splitName(typed);
    if (parts.length === 0 || parts.length > 2 || parts.some(({ text }) => text === ''))
      throw badTableName(typed);
    const tooLong = parts.find(({ text }) => Buffer.byteLength(text) > MAX_NAME_BYTES);
    if (tooLong) throw nameTooLong(tooLong.text, MAX_NAME_BYTES);
    const [names = [], schemas] = parts.reverse().map(({ text, quoted }) => {
      return [quoted ? text : text.replace(/[A-Z]/g, (letter) => letter.toLowerCase()), text];
    });

    const list = (texts: string[]) => texts.map(quoteLiteral).join(', ');
    const inSchema = schemas ? `n.nspname IN (${list(schemas)})` : 'pg_table_is_visible(c.oid)';
    const rows = await this.backend.look(
      `SELECT n.nspname, c.relname FROM ${RELATIONS} AND c.relname IN (${list(names)}) AND ${inSchema}
       UNION ALL SELECT n.nspname, NULL FROM pg_namespace n WHERE ${schemas ? inSchema : 'n.nspname = current_schema()'}`,
    );
    const bySchema = schemas?.flatMap((schema) => rows.filter((row) => row[0] === schema)) ?? rows;
    const [table] = names.flatMap((name) => bySchema.filter((row) => row[1] === name));
    const schema = table?.[0] ?? bySchema[0]?.[0] ?? schemas?.[0];
    if (schema === undefined) throw noSchema(typed);
    return { schema, name: table?.[1] ?? names[0] ?? '' };
  }

  async details(table: Required<TableName>, { brief = false } = {}): Promise<TableDetails | undefined> {
    const [found] = await this.backend.look(
      `SELECT c.relname, ${this.kindSql()}, c.reltuples::bigint, c.oid, c.relhassubclass,
              (SELECT array_to_string(conkey, ' ') FROM pg_constraint WHERE conrelid = c.oid AND contype = 'p')
       FROM ${RELATIONS} AND ${named(table)}`,
    );
    if (!found) return undefined;
    const [, , , oid, hasChildren, keyNumbers] = found;
    const summary = summaryOf(table.schema, found);
    const columns = await this.columns(Number(oid));
    const measured = !brief && summary.kind !== 'view' && summary.kind !== 'external';
    return {
      ...summary,
      columns: [...columns.values()],
      primaryKey: keyNumbers?.split(' ').map((number) => columns.get(number)?.name ?? '') ?? [],
      ...(measured && (await measureTable(this.backend, Number(oid), hasChildren === 't'))),
      ...(measured && (await this.layout?.(Number(oid)))),
    };
  }

  describe(sql: string): Promise<Column[]> {
    const select = `SELECT * FROM ${enclose(oneStatement(sql))} AS described LIMIT 0`;
    return this.backend.briefly('READ ONLY', async () =>
      columnsOf(this.backend, (await this.backend.runOne(select)).fields),
    );
  }

  protected kindSql(): string {
    return `CASE c.relkind WHEN 'p' THEN 'partitioned' WHEN 'v' THEN 'view' WHEN 'm' THEN 'materialized'
            WHEN 'f' THEN 'external' ELSE 'table' END`;
  }

  protected rowsSql(): string {
    return 'c.reltuples';
  }

  protected isPartitionSql(): string {
    return this.version >= 100000 ? 'c.relispartition' : 'false';
  }

  /** How the table is spread and stored, on a server that has a choice. */
  protected layout?(oid: number): Promise<Partial<TableDetails>>;

  /** By their numbers in the catalog. A domain counts as the type that it is built on. */
  private async columns(oid: number): Promise<Map<string, TableColumn>> {
    const rows = await this.backend.look(
      `SELECT a.attnum, a.attname, format_type(a.atttypid, a.atttypmod),
              CASE t.typtype WHEN 'd' THEN t.typbasetype ELSE t.oid END,
              CASE t.typtype WHEN 'd' THEN t.typtypmod ELSE a.atttypmod END,
              a.attnotnull OR t.typnotnull,
              a.atthasdef OR t.typdefault IS NOT NULL ${this.version >= 100000 ? `OR a.attidentity <> ''` : ''},
              ${this.version >= 120000 ? `a.attgenerated <> ''` : 'false'}
       FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid
       WHERE a.attrelid = ${oid} AND a.attnum > 0 AND NOT a.attisdropped ORDER BY 1`,
    );
    return new Map(
      rows.map(([number, name, typeName, type, modifier, notNull, hasDefault, generated]) => [
        number ?? '',
        {
          name: name ?? '',
          type: typeOf(Number(type), Number(modifier), typeName ?? ''),
          nullable: notNull !== 't',
          hasDefault: hasDefault === 't',
          generated: generated === 't',
        },
      ]),
    );
  }
}

function summaryOf(schema: string, [name, kind, rows]: Row): TableSummary {
  const estimatedRows = Number(rows) > 0 ? Number(rows) : undefined;
  return { schema, name: name ?? '', kind: kind as TableSummary['kind'], estimatedRows };
}
