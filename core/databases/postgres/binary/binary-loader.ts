import type { Block } from '../../../rows/block';
import type { Column } from '../../../rows/column';
import { quoteName } from '../../table-name';
import type { Backend } from '../backend';
import { copyIn } from '../copy-in';
import { quoteLiteral } from '../literal';
import { streamOf, type Loader } from '../loaders';
import { createRowPacker, PACKED_TYPES, SLOW_TYPES, type PackedType } from './pack-rows';

const HEADER: Block = { data: Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1'), rows: 0 };
const TRAILER: Block = { data: Buffer.from([0xff, 0xff]), rows: 0 };

type RowPacker = ReturnType<typeof createRowPacker>;

/** Triggers, those of foreign keys too, could tell a load in two statements from a load in one. */
async function packedTypes(backend: Backend, table: string, columns: readonly Column[]) {
  const rows = await backend.look(
    `SELECT a.attname, t.typname FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid
       JOIN pg_type t ON t.oid = a.atttypid JOIN pg_namespace n ON n.oid = t.typnamespace AND n.nspname = 'pg_catalog'
     WHERE c.oid = ${quoteLiteral(table)}::regclass AND c.relkind = 'r' AND NOT (c.relhastriggers OR c.relhasrules)
       AND current_setting('integer_datetimes') = 'on'`,
  );
  const stored = new Map(rows.map(([name, type]) => [name, PACKED_TYPES.find((packed) => packed === type)]));
  const types = columns.flatMap(({ name }): PackedType | [] => stored.get(name) ?? []);
  return types.length === columns.length && SLOW_TYPES.some((slow) => types.includes(slow))
    ? types
    : undefined;
}

/** COPY's binary format spares the server half of its work. Gives nothing for a table that does not suit it. */
export async function rowPackerFor(
  backend: Backend,
  table: string,
  columns: readonly Column[],
): Promise<RowPacker | undefined> {
  if (!(await packedTypes(backend, table, columns))) return undefined;
  // The server takes any bytes of the right length, so the types are read under the lock that COPY will take.
  // LOCK would need a right on the whole table, and this needs none beyond COPY's own.
  await backend.run(`EXPLAIN INSERT INTO ${table} (${quoteName(columns[0]?.name ?? '')}) VALUES (DEFAULT)`);
  const types = await packedTypes(backend, table, columns);
  return types && createRowPacker(types);
}

/** Loads packed rows. From the first block with an unusual value, the rest goes as text, for the server to judge. */
export function binaryCopyLoader(backend: Backend, sql: string, pack: RowPacker, asText: Loader): Loader {
  let packedRows = 0;
  return {
    numberedAs: asText.numberedAs,
    numberedAfter: () => packedRows,
    async load(blocks) {
      const rest = streamOf(blocks);
      let unusual: Block | undefined;
      async function* packed(): AsyncGenerator<Block> {
        for (let next; !unusual && !(next = await rest.next()).done;) {
          const result = pack(next.value);
          if (result) yield result;
          else unusual = next.value;
        }
      }
      packedRows = 0;
      const count = await copyIn(backend, sql, streamOf([HEADER], packed(), [TRAILER]));
      if (!unusual) return count;
      packedRows = count;
      return count + (await asText.load(streamOf([unusual], rest)));
    },
  };
}
