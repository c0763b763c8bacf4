import * as z from 'zod';

export const routeSchema = z.enum(['gpfdist', 'copy', 'on-segment', 'insert']);
export type Route = z.infer<typeof routeSchema>;

export const writeModeSchema = z.enum(['append', 'replace', 'truncate', 'upsert', 'ignore', 'error']);
export type WriteMode = z.infer<typeof writeModeSchema>;

const names = z.array(z.string().min(1)).min(1);

export const partitioningSchema = z
  .strictObject({
    count: z.int().min(1).max(10_000),
    column: z.string().min(1),
    mode: z.enum(['range', 'hash', 'mod']),
  })
  .partial();
export type Partitioning = z.infer<typeof partitioningSchema>;

export const tableOptionsSchema = z
  .strictObject({
    /** The columns that an upsert matches on; the primary key by default. */
    key: names,
    distribution: z.union([z.enum(['random', 'replicated']), names]),
    storage: z.enum(['heap', 'row', 'column']),
    compression: z.enum(['none', 'zlib', 'zstd', 'rle_type']),
    compressionLevel: z.int().min(1).max(19),
    /** SQL to run before and after the load, in its transaction. */
    before: z.string().min(1),
    after: z.string().min(1),
    analyze: z.boolean(),
  })
  .partial();
export type TableOptions = z.infer<typeof tableOptionsSchema>;

/** Data that a cluster reads by itself, such as `gpfdist://etl:8081/*.csv` or `pxf://…`. */
export const locationSchema = z.strictObject({
  urls: names,
  /** `custom` is PXF's own binary format. */
  format: z.enum(['csv', 'text', 'custom']).optional(),
  header: z.boolean().optional(),
  delimiter: z.string().min(1).optional(),
  nullText: z.string().optional(),
  encoding: z.string().min(1).optional(),
});
export type Location = z.infer<typeof locationSchema>;
