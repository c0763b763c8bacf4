import type { DuckDBType } from '@duckdb/node-api';
import { BLOCK_BYTES, type Block } from '../../rows/block';
import { chunkLines } from './chunk-lines';
import type { Duck } from './duck';
import { pathToRead } from './sql';

interface ParquetFile {
  readonly path: string;
  readonly bytesAreText: boolean;
}

/** With Hive partitioning on, a folder named `year=2024` anywhere in the path would add a column. */
const fileSql = ({ path, bytesAreText }: ParquetFile) =>
  `read_parquet(${pathToRead(path)}, hive_partitioning = false, binary_as_string = ${bytesAreText})`;

export async function readColumnTypes({ connection }: Duck, file: ParquetFile): Promise<DuckDBType[]> {
  return (await connection.run(`SELECT * FROM ${fileSql(file)} LIMIT 0`)).columnTypes();
}

/** Streams the file in order, DuckDB making each line from `fields`: SQL over the columns `c0`, `c1` and so on. */
export async function* readLines(
  { connection }: Duck,
  file: ParquetFile,
  fields: readonly string[],
): AsyncGenerator<Block> {
  const line = `concat(${fields.join(', chr(9), ')}, chr(10))`;
  const names = fields.map((_, index) => `c${index}`).join(', ');
  const result = await connection.stream(`SELECT ${line} FROM ${fileSql(file)} AS file(${names})`);
  let pieces: Buffer[] = [];
  let [rows, bytes] = [0, 0];
  for (let chunk; (chunk = await result.fetchChunk()) && chunk.rowCount > 0;) {
    const piece = chunkLines(chunk);
    pieces.push(piece);
    rows += chunk.rowCount;
    bytes += piece.length;
    // The garbage collector cannot see a chunk's memory, and would let thousands of them pile up.
    chunk.reset();
    if (bytes < BLOCK_BYTES) continue;
    yield { data: pieces.length > 1 ? Buffer.concat(pieces) : piece, rows };
    [pieces, rows, bytes] = [[], 0, 0];
  }
  if (rows > 0) yield { data: Buffer.concat(pieces), rows };
}
