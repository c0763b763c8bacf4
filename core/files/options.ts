import * as z from 'zod';

/** `csv` is any delimited text with quoting, `text` is PostgreSQL's text format. */
export const fileFormatSchema = z.enum(['csv', 'tsv', 'text', 'xlsx', 'parquet', 'jsonl', 'json']);
export type FileFormat = z.infer<typeof fileFormatSchema>;

const lineEndSchema = z.enum(['lf', 'crlf', 'cr']);

/** Each part overrides what would be detected. */
export const readOptionsSchema = z
  .strictObject({
    format: fileFormatSchema,
    encoding: z.string().min(1),
    delimiter: z.string().min(1),
    /** Empty for no quoting. */
    quote: z.string().max(1),
    /** What stands before a quote inside quotes; the quote itself by default. */
    escape: z.string().length(1),
    lineEnd: lineEndSchema,
    header: z.boolean(),
    /** Lines above the header, or above the data when there is no header. */
    skipLines: z.int().min(0),
    /** Rows at the end that are not data, such as totals. */
    skipLastRows: z.int().min(0).max(1000),
    /** Reads a row with nothing in it as a row of NULLs. */
    keepEmptyRows: z.boolean(),
    /** Names for the file's columns, in order, in place of the header's. */
    columnNames: z.array(z.string().min(1)),
    nullText: z.string(),
    decimal: z.enum(['.', ',']),
    thousands: z.string().max(1),
    dateOrder: z.enum(['dmy', 'mdy']),
    trueWords: z.array(z.string()),
    falseWords: z.array(z.string()),
    sheet: z.string().min(1),
  })
  .partial();
export type ReadOptions = z.infer<typeof readOptionsSchema>;

export const writeOptionsSchema = z
  .strictObject({
    format: fileFormatSchema,
    encoding: z.string().min(1),
    delimiter: z.string().min(1),
    lineEnd: lineEndSchema,
    header: z.boolean(),
    nullText: z.string(),
    sheet: z.string().min(1),
    /** The decimal mark of numbers in delimited text. */
    decimal: z.enum(['.', ',']),
    /** CSV with a byte-order mark, the locale's separator and guarded formulas. */
    forExcel: z.boolean(),
    /** Whose separator `forExcel` takes, such as `ru-RU`; the machine's by default. */
    locale: z.string().min(2),
  })
  .partial();
export type WriteOptions = z.infer<typeof writeOptionsSchema>;
