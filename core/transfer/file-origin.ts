import { basename, dirname, resolve } from 'node:path';
import { STANDARD_STREAM } from '../files/file-name';
import { openFile } from '../files/open-file';
import type { Origin } from './ends';
import { indexOfName, sourceColumns } from './mapping';
import type { Run } from './run';
import type { FileSource } from './spec';

/** `Orders 2024.csv.gz` gives `orders_2024`. A wildcard with no letters in it gives its folder's name. */
function tableNameOf(path: string): string {
  const plain = (name: string) =>
    name
      .normalize('NFC')
      .toLowerCase()
      .replace(/[^\p{L}\d]+/gu, '_')
      .replace(/^_|_$/g, '');
  return (
    plain(basename(path).replace(/(\.[a-z]\w*)?(\.gz)?$/i, '')) ||
    plain(basename(dirname(resolve(path)))) ||
    'data'
  );
}

export async function openFileOrigin({ path, options = {} }: FileSource, run: Run): Promise<Origin> {
  run.meter.waitFor('source');
  let reader = await openFile(path, options, run.signal);
  run.hold(() => reader.close());

  return {
    name: tableNameOf(path),
    files: path === STANDARD_STREAM ? [] : reader.description.files,

    async columns(targets = []) {
      // Names such as 2023 and 2024 look like data, until the table shows what they are.
      const { named, sample, bytes } = reader.description;
      const names = targets.map(({ name }) => name);
      const missed =
        !named &&
        options.header === undefined &&
        sample[0]?.every((cell) => cell && indexOfName(cell, names) >= 0);
      if (missed && bytes !== undefined) {
        await reader.close();
        reader = await openFile(path, { ...options, header: true }, run.signal);
      }
      return sourceColumns(reader.description.headers, reader.description.named);
    },

    typedColumns() {
      run.meter.waitFor('source');
      return reader.inferColumns(run.signal);
    },

    async plan(wanted) {
      run.meter.waitFor('source');
      await reader.checkColumns(wanted, run.signal);
      const { description } = reader;
      return {
        plan: { kind: 'file', path, description },
        format: 'text',
        estimate: { rows: description.estimatedRows, bytes: description.bytes },
        knownBytes: description.bytes,
        warnings: description.warnings,
        open: async (_, context) => reader.read(wanted, context),
      };
    },
  };
}
