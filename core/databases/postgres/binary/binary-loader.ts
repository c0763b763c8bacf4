import type { Block } from '../../../rows/block';
import type { Column } from '../../../rows/column';
import { quoteName, quoteTable, type TableName } from '../../table-name';
import type { Backend } from '../backend';
import { copyIn } from '../copy-in';
import { quoteLiteral } from '../literal';
import { copyInSql, streamOf, type Loader } from '../loaders';
import { createRowPacker, PACKED_TYPES, SLOW_TYPES, type PackedType } from './pack-rows';

const HEADER = { data: Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1'), rows: 0 };
const TRAILER = { data: Buffer.from([0xff, 0xff]), rows: 0 };

/** Triggers, those of foreign keys too, could tell a load in two statements from a load in one. */
async function packedTypes(backend: Backend, table: string, columns: readonly Column[]) {
  const rows = await backend.look(
    `SELECT a.attname, t.typname FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
       JOIN pg_type t ON t.oid = a.atttypid AND t.typnamespace = 'pg_catalog'::regnamespace
     WHERE c.oid = ${quoteLiteral(table)}::regclass AND c.relkind = 'r' AND NOT (c.relhastriggers OR c.relhasrules)`,
  );
  const stored = new Map(rows.map(([name, type]) => [name, PACKED_TYPES.find((packed) => packed === type)]));
  const types = columns.flatMap(({ name }): PackedType | [] => stored.get(name) ?? []);
  return types.length === columns.length && SLOW_TYPES.some((slow) => types.includes(slow))
    ? types
    : undefined;
}

/**
 * COPY in the binary format, which spares the server half of its work. From the first block with an unusual
 * value, the rest goes as text, for the server to judge. Gives nothing for a table that does not suit it.
 */
export async function binaryLoader(
  backend: Backend,
  into: Required<TableName>,
  columns: readonly Column[],
  options: readonly string[],
): Promise<Loader | undefined> {
  const table = quoteTable(into);
  if (!(await packedTypes(backend, table, columns))) return undefined;
  // The server takes any bytes of the right length, so the types are read under the lock that COPY will take.
  // LOCK would need a right on the whole table, and this needs none beyond COPY's own.
  await backend.run(`EXPLAIN INSERT INTO ${table} (${quoteName(columns[0]?.name ?? '')}) VALUES (DEFAULT)`);
  const types = await packedTypes(backend, table, columns);
  if (!types) return undefined;
  const pack = createRowPacker(types);
  let packedRows = 0;

  return {
    numberedAs: into.name,
    numberedAfter: () => packedRows,
    async load(blocks) {
      const rest = streamOf(blocks);
      let unusual: Block | undefined;
      async function* packed(): AsyncGenerator<Block> {
        yield HEADER;
        for (let next; !unusual && !(next = await rest.next()).done;) {
          const data = pack(next.value);
          if (data) yield { data, rows: next.value.rows };
          else unusual = next.value;
        }
        yield TRAILER;
      }
      async function* asText(first: Block): AsyncGenerator<Block> {
        yield first;
        yield* rest;
      }
      packedRows = 0;
      const count = await copyIn(backend, copyInSql(table, columns, [...options, 'FORMAT binary']), packed());
      if (!unusual) return count;
      packedRows = count;
      return count + (await copyIn(backend, copyInSql(table, columns, options), asText(unusual)));
    },
  };
}
