import {
  asyncBufferFromFile,
  parquetMetadataAsync,
  parquetSchema,
  type AsyncBuffer,
  type FileMetaData,
  type SchemaTree,
} from 'hyparquet';
import { NOTE_KEY, readTypeNote, type TypeNote } from '../type-note';

export interface Footer {
  readonly file: AsyncBuffer;
  readonly metadata: FileMetaData;
  /** The top-level columns, named as the file names them; DuckDB renames those that differ only by case. */
  readonly columns: readonly SchemaTree[];
  /** By the row groups, since some writers leave the file's own count at zero. */
  readonly rows: number;
  readonly bytesPerRow: number;
  /** Impala stores text as bytes with nothing to mark it, unless it marks all of it. */
  readonly bytesAreText: boolean;
  readonly note?: TypeNote;
}

export async function readFooter(path: string): Promise<Footer> {
  const file = await asyncBufferFromFile(path);
  const metadata = await parquetMetadataAsync(file, { geoparquet: false });
  const columns = parquetSchema(metadata).children;
  const note = readTypeNote(metadata.key_value_metadata?.find(({ key }) => key === NOTE_KEY)?.value ?? '');
  // Other libraries carry the note over into a file whose columns they have changed.
  const current = metadata.created_by?.startsWith('DuckDB') && note?.types.length === columns.length;
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  const bytes = metadata.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0);
  const marksText = metadata.schema.some((element) => element.converted_type === 'UTF8');
  const bytesAreText = !marksText && metadata.created_by?.startsWith('impala') === true;
  return {
    file,
    metadata,
    columns,
    rows,
    bytesPerRow: bytes / Math.max(rows, 1),
    bytesAreText,
    note: current ? note : undefined,
  };
}
