import { open } from 'node:fs/promises';
import type { Block } from '../../rows/block';
import { pathToRead } from './sql';

/** Rows as COPY text in a temporary file, which DuckDB can read in parallel and more than once. */
export interface Spool {
  /** A table whose columns `c0`, `c1` and so on hold each field as it is spelled, escapes included. */
  readonly sql: string;
  readonly bytesPerRow: number;
}

const MIN_BUFFER_BYTES = 4 << 20;

export async function spoolRows(blocks: AsyncIterable<Block>, path: string, width: number): Promise<Spool> {
  // DuckDB would take the empty text of a lone column for a blank line, so that column gets a neighbour.
  const lone = width === 1;
  const names = Array.from({ length: lone ? 2 : width }, (_, index) => `c${index}`);
  let [rows, bytes, longest] = [0, 0, 0];
  const file = await open(path, 'w', 0o600);
  try {
    // The header keeps a first value that starts with U+FEFF from being taken for a byte-order mark.
    await file.writeFile(`${names.join('\t')}\n`);
    for await (const block of blocks) {
      const data = lone ? Buffer.from(block.data.toString().replaceAll('\n', '\t\n')) : block.data;
      await file.writeFile(data);
      rows += block.rows;
      bytes += data.length;
      longest = Math.max(longest, data.length);
    }
  } finally {
    await file.close();
  }
  const buffer = Math.max(MIN_BUFFER_BYTES, 2 * longest);
  const sql = `read_csv(${pathToRead(path)}, columns = {${names.map((name) => `${name}: 'VARCHAR'`).join(', ')}},
    auto_detect = false, header = true, delim = '\t', quote = '', escape = '', new_line = '\\n', nullstr = '\\N',
    compression = 'none', hive_partitioning = false, max_line_size = ${buffer / 2}, buffer_size = ${buffer})`;
  return { sql, bytesPerRow: bytes / Math.max(rows, 1) };
}
