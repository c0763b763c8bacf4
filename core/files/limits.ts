/** As UTF-8. It also bounds the memory that a quote which is never closed can take. */
export const MAX_ROW_BYTES = 32 << 20;
/** As many as a worksheet has. */
export const MAX_COLUMNS = 16_384;
