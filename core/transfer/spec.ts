import * as z from 'zod';
import {
  locationSchema,
  partitioningSchema,
  routeSchema,
  tableOptionsSchema,
  writeModeSchema,
} from '../databases/options';
import { readOptionsSchema, writeOptionsSchema } from '../files/options';
import { gpfdistSettingsSchema } from '../gpfdist/settings';
import { strategySchema } from '../strategies/strategy';

const filled = z.string().min(1);
const routeChoice = z.enum(['auto', ...routeSchema.options]);

const fileSource = z.strictObject({
  kind: z.literal('file'),
  /** A file, a folder, a wildcard, or `-` for standard input. */
  path: filled,
  options: readOptionsSchema.optional(),
});

const databaseSource = z.strictObject({
  kind: z.literal('database'),
  /** A saved connection's name, or a URL. */
  connection: filled,
  /** Exactly one of these four says what to read; `tables` and `schema` make a job of several transfers. */
  table: filled.optional(),
  query: filled.optional(),
  tables: z.array(filled).min(1).optional(),
  schema: filled.optional(),
  /** Names, or expressions in the database's own SQL. */
  columns: z.array(filled).min(1).optional(),
  where: filled.optional(),
  partitions: partitioningSchema.optional(),
  /** The source's own route, when the target is a database too. */
  route: routeChoice.optional(),
});

const locationSource = locationSchema.extend({ kind: z.literal('location') });

const fileTarget = z.strictObject({
  kind: z.literal('file'),
  /** A file, or `-` for standard output. In a job, `{table}` stands for each table's name. */
  path: filled,
  /** `error` by default. */
  ifExists: z.enum(['error', 'replace', 'append', 'ignore']).optional(),
  options: writeOptionsSchema.optional(),
});

const databaseTarget = tableOptionsSchema.extend({
  kind: z.literal('database'),
  connection: filled,
  /** Named after the source's table or file when absent. */
  table: filled.optional(),
  /** Where tables go that are named after their source. */
  schema: filled.optional(),
  /** `append` by default. */
  ifExists: writeModeSchema.optional(),
});

const mappingEntry = z.strictObject({
  /** The source column, by the name that the plan gives it. */
  source: filled,
  /** `null` skips the column. */
  target: filled.nullable().optional(),
  /** The type of the column in a new table, in the target's SQL. */
  type: filled.optional(),
});

export const specSchema = z.strictObject({
  source: z.discriminatedUnion('kind', [fileSource, databaseSource, locationSource]),
  target: z.discriminatedUnion('kind', [fileTarget, databaseTarget]),
  /** Exceptions to matching by name. */
  mapping: z.array(mappingEntry).optional(),
  /** Applies to the target database, else to the source. */
  route: routeChoice.optional(),
  maxConnections: z.int().min(1).optional(),
  strategy: strategySchema.optional(),
  /** Overrides the connections' own settings. */
  gpfdist: gpfdistSettingsSchema.optional(),
  rejects: z.strictObject({ max: z.int().min(0), file: filled.optional() }).optional(),
  /** How long nothing may move before the run fails; 0 waits for ever. */
  stallSeconds: z.number().min(0).optional(),
});

export type Spec = z.infer<typeof specSchema>;
export type FileSource = z.infer<typeof fileSource>;
export type DatabaseSource = z.infer<typeof databaseSource>;
export type FileTarget = z.infer<typeof fileTarget>;
export type DatabaseTarget = z.infer<typeof databaseTarget>;
export type MappingEntry = z.infer<typeof mappingEntry>;
