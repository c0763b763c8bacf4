import { resolve } from 'node:path';
import { messageOf } from '../../errors/plumline-error';
import type { StreamContext } from '../../rows/stream';
import type { WriteJob } from '../format';
import { NOTE_KEY, writeTypeNote } from '../type-note';
import { Duck } from './duck';
import { storedAsText, unwritable } from './problems';
import type { Spool } from './spool';
import { identifier, literal } from './sql';
import { storedNames } from './stored-names';
import { textValue, typedValue } from './stored-value';
import { demoteMisfits, sizeDecimals, type Storage } from './survey';

/** A row group is built in memory, so wide rows get shorter groups. */
const GROUP_BYTES = 16 << 20;
const MAX_GROUP_ROWS = 122_880;

function copySql(spool: Spool, storage: readonly Storage[], { columns }: WriteJob, path: string): string {
  const values = storedNames(columns).map((name, index) => {
    const [field, stored] = [`spool.c${index}`, storage[index]?.stored];
    return `${(stored && typedValue(field, stored)) ?? textValue(field)} AS ${identifier(name)}`;
  });
  const note = writeTypeNote({ types: storage.map(({ noted }) => noted) });
  const groupRows = Math.min(Math.ceil(GROUP_BYTES / spool.bytesPerRow), MAX_GROUP_ROWS);
  return `COPY (SELECT ${values.join(', ')} FROM ${spool.sql} AS spool) TO ${literal(resolve(path))}
    (FORMAT parquet, USE_TMP_FILE false, ROW_GROUP_SIZE ${groupRows}, KV_METADATA {${NOTE_KEY}: ${literal(note)}})`;
}

/** Resolves to DuckDB's own count of the rows written. */
export async function convertSpool(
  spool: Spool,
  path: string,
  job: WriteJob,
  context: StreamContext,
): Promise<number> {
  const duck = await Duck.open(context.signal);
  try {
    const copy = async (storage: readonly Storage[]) => {
      const { rowsChanged } = await duck.connection.run(copySql(spool, storage, job, path));
      job.columns.forEach(
        ({ name }, index) => storage[index]?.stored ?? context.warn(storedAsText(job.name, name)),
      );
      return rowsChanged;
    };
    await duck.allowFor(spool.bytesPerRow);
    const types = job.columns.map(({ type }) => type);
    const storage = await sizeDecimals(duck, spool, types);
    // Misfits are rare, so they are looked for only once one has been met.
    return await copy(storage).catch(async (error: unknown) => {
      if (!/^(Conversion|Invalid Input) Error/.test(messageOf(error))) throw error;
      return copy(await demoteMisfits(duck, spool, storage));
    });
  } catch (error) {
    context.signal.throwIfAborted();
    throw unwritable(job.name, error);
  } finally {
    duck.close();
  }
}
