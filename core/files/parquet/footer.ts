import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import { readTypeNote, type TypeNote } from '../type-note';

export const NOTE_KEY = 'plumline';

export interface Footer {
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  /** The top-level columns, named as the file names them; DuckDB renames those that differ only by case. */
  readonly columns: readonly SchemaTree[];
  readonly note?: TypeNote;
}

export async function readFooter(path: string): Promise<Footer> {
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file, { geoparquet: false });
  const columns = parquetSchema(metadata).children;
  const note = readTypeNote(metadata.key_value_metadata?.find(({ key }) => key === NOTE_KEY)?.value ?? '');
  // Other libraries carry the note over into a file whose columns they have changed.
  const current = metadata.created_by?.startsWith('DuckDB') && note?.types.length === columns.length;
  return { file, metadata, columns, note: current ? note : undefined };
}
