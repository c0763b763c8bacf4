/** Excel's own limits. */
export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;
export const CELL_CHARACTERS = 32_767;
export const SHEET_NAME_CHARACTERS = 31;

/** A sheet is streamed, so its size costs only time. */
export const MAX_SHEET_BYTES = 16 * 2 ** 30;
/** Every other part, the shared strings above all, is held in memory. */
export const MAX_HELD_BYTES = 2 ** 30;
/** The most XML between two tags; a full cell of escapes takes a quarter of a megabyte. */
export const MAX_NODE_BYTES = 16 * 2 ** 20;

/** A written sheet stays under 4 GB of XML, past which spreadsheet programs disagree on the zip format. */
export const WRITTEN_SHEET_BYTES = 3 * 2 ** 30;
