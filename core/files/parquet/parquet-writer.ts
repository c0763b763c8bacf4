import { basename } from 'node:path';
import { codeOf, messageOf } from '../../errors/plumline-error';
import type { PathWriter } from '../format';
import { removeTemp, tempPath } from '../temp-files';
import { diskFull } from '../write/problems';
import { columnRenamed } from './problems';
import { spoolRows } from './spool';
import { storedNames } from './stored-names';

/** Gathers all the rows first, since a column's Parquet type depends on every one of its values. */
export const parquetWriter: PathWriter = {
  kind: 'path',

  check: ({ columns }) =>
    storedNames(columns).flatMap((stored, index) => {
      const name = columns[index]?.name;
      return name && name !== stored ? [columnRenamed(name, stored)] : [];
    }),

  async write(blocks, path, job, context) {
    const spoolPath = await tempPath('parquet');
    try {
      const spool = await spoolRows(blocks, spoolPath, job.columns.length).catch((error: unknown) =>
        Promise.reject(codeOf(error) === 'ENOSPC' ? diskFull(spoolPath) : error),
      );
      // Planning loads this module on the main thread, which loading DuckDB would stall.
      const { convertSpool } = await import('./convert-spool');
      return await convertSpool(spool, path, job, context);
    } catch (error) {
      throw messageOf(error).includes(`${basename(path)}": No space left`) ? diskFull(job.name) : error;
    } finally {
      await removeTemp(spoolPath);
    }
  },
};
