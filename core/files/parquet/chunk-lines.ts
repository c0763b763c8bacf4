import type { DuckDBDataChunk } from '@duckdb/node-api';
import bindings from '@duckdb/node-bindings';

// A `duckdb_string_t` of the C API: a length, then either the string itself or a prefix and a pointer.
const ENTRY_BYTES = 16;
const INLINE_AT = 4;
const INLINE_BYTES = 12;
const POINTER_AT = 8;

/**
 * The strings of a chunk's only column, none of them NULL, end to end. Strings that lie side by side in
 * DuckDB's memory, as nearly all do, are copied in one call, and none becomes a JavaScript value.
 */
export function chunkLines({ chunk, rowCount }: DuckDBDataChunk): Buffer {
  const entries = bindings.vector_get_data(bindings.data_chunk_get_vector(chunk, 0), rowCount * ENTRY_BYTES);
  const view = new DataView(entries.buffer, entries.byteOffset, entries.byteLength);
  const lengthAt = (entry: number) => view.getUint32(entry, true);
  const addressAt = (entry: number) =>
    view.getUint32(entry + POINTER_AT, true) + view.getUint16(entry + POINTER_AT + 4, true) * 2 ** 32;

  const runs: Uint8Array[] = [];
  for (let entry = 0; entry < entries.length;) {
    const first = entry;
    let bytes = lengthAt(first);
    entry += ENTRY_BYTES;
    if (bytes <= INLINE_BYTES) {
      runs.push(entries.subarray(first + INLINE_AT, first + INLINE_AT + bytes));
      continue;
    }
    const start = addressAt(first);
    while (entry < entries.length && lengthAt(entry) > INLINE_BYTES && addressAt(entry) === start + bytes) {
      bytes += lengthAt(entry);
      entry += ENTRY_BYTES;
    }
    const pointer = entries.byteOffset + first + POINTER_AT;
    runs.push(bindings.get_data_from_pointer(entries.buffer as ArrayBuffer, pointer, bytes));
  }
  return Buffer.concat(runs);
}
