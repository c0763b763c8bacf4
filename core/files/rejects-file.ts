import { appendFileSync } from 'node:fs';
import type { Row } from '../rows/column';
import { encodeRows } from '../rows/copy-text';
import type { BadRow } from '../rows/stream';
import { Joiner } from './delimited/joiner';
import { REJECT_COLUMNS } from './file-name';
import { writeFailure } from './write/problems';
import { StagedFile } from './write/staged-file';

export interface RejectsFile {
  add(row: BadRow): void;
  /** Publishes the file, if there is a row in it. */
  finish(): Promise<void>;
  /** Never throws. */
  discard(): Promise<void>;
}

const BATCH_BYTES = 256 << 10;

/** A UTF-8 CSV of bad rows, each after its line and reason; `openFile` passes over those two columns. */
export async function openRejectsFile(path: string, names: readonly string[]): Promise<RejectsFile> {
  const joiner = new Joiner({
    delimiter: ',',
    lineEnd: '\n',
    nullText: '',
    backslashes: false,
    guarded: [],
    decimalComma: [],
  });
  const named = (error: unknown) => writeFailure(error, path);
  const file = await StagedFile.reserve(path, 'replace').catch((error: unknown) =>
    Promise.reject(named(error)),
  );
  let waiting: Buffer[] = [];
  let bytes = 0;

  const queue = (row: Row) => {
    const line = joiner.join(encodeRows([row]).data);
    waiting.push(line);
    bytes += line.length;
  };
  // `add` cannot wait, so only writing at once keeps a flood of bad rows out of memory.
  const flush = () => {
    try {
      appendFileSync(file.path, Buffer.concat(waiting));
    } catch (error) {
      throw named(error);
    }
    waiting = [];
    bytes = 0;
  };

  return {
    add({ notice, values }) {
      if (joiner.rows === 0) {
        // Excel needs the mark to read UTF-8.
        waiting.push(Buffer.from('\uFEFF'));
        queue([...REJECT_COLUMNS, ...names]);
      }
      const reason = notice.message.en.replace(/^(?=[=+@-])/, ' ');
      queue([notice.place?.line?.toString() ?? null, reason, ...values]);
      if (joiner.rows === 2 || bytes > BATCH_BYTES) flush();
    },
    async finish() {
      if (joiner.rows === 0) return;
      try {
        flush();
        await file.prepare();
        await file.commit();
      } catch (error) {
        await file.abort();
        throw named(error);
      }
    },
    discard: () => file.abort(),
  };
}
