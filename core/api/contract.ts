import * as z from 'zod';
import {
  connectionSettingsSchema,
  savedConnectionSchema,
  secretsSchema,
  type SavedConnection,
} from '../connections/settings';
import type { TableDetails, TableSummary } from '../databases/catalog';
import type { CheckLine, QueryResult, ServerInfo } from '../databases/engine';
import type { Notice } from '../errors/notice';
import type { FileDescription } from '../files/file';
import { readOptionsSchema } from '../files/options';
import type { GpfdistAddress } from '../gpfdist/endpoint';
import type { BudgetView } from '../guards/limits';
import type { Column } from '../rows/column';
import type { MarkRecord } from '../store/marks';
import type { Progress, Result, RunEvent, Stage } from '../transfer/events';
import type { Plan } from '../transfer/plan';
import { specSchema, type Spec } from '../transfer/spec';

const filled = z.string().min(1);
const nothing = z.strictObject({});
const named = z.strictObject({ name: filled });
const onConnection = z.strictObject({ connection: filled });
const ofSpec = z.strictObject({ spec: specSchema });
const ofRun = z.strictObject({ id: filled });
const rowLimit = z.int().min(1).max(10_000);
/** A form's contents. Secrets left out are those kept for the connection saved as `savedAs`. */
const draft = z.strictObject({
  settings: connectionSettingsSchema,
  secrets: secretsSchema,
  savedAs: filled.optional(),
});

export const preferencesSchema = z.strictObject({
  theme: z.enum(['system', 'light', 'dark']),
  language: z.enum(['system', 'en', 'ru']),
});
export type Preferences = z.infer<typeof preferencesSchema>;

/** Every call that an interface can make, and the schema that the core holds its input to. */
export const inputs = {
  'app.info': nothing,
  'app.status': nothing,
  'preferences.get': nothing,
  'preferences.set': preferencesSchema,
  'sample.start': nothing,

  'connections.list': nothing,
  'connections.save': z.strictObject({
    connection: savedConnectionSchema,
    secrets: secretsSchema,
    savedAs: filled.optional(),
  }),
  'connections.remove': named,
  /** Gives the secrets that a `password-required` error asked for. */
  'connections.unlock': z.strictObject({ name: filled, secrets: secretsSchema }),
  'connections.parseUrl': z.strictObject({ url: filled }),
  /** Each line also arrives as a `check` event with this `id`, as soon as it is known. */
  'connections.check': draft.extend({ id: filled }),
  'network.interfaces': nothing,
  /** Where segments would call back, without logging in. */
  'network.address': z.strictObject({ settings: connectionSettingsSchema }),

  'catalog.server': onConnection,
  'catalog.schemas': onConnection,
  'catalog.tables': onConnection.extend({ schema: filled }),
  'catalog.details': onConnection.extend({ table: filled }),
  'catalog.describe': onConnection.extend({ sql: filled }),
  'preview.table': onConnection.extend({
    table: filled,
    where: filled.optional(),
    sort: z.strictObject({ column: filled, descending: z.boolean() }).optional(),
    limit: rowLimit,
  }),
  'preview.query': onConnection.extend({ sql: filled, limit: rowLimit }),
  'files.describe': z.strictObject({ path: filled, options: readOptionsSchema.optional() }),
  /** For the served interface's own file chooser. Without a path, the working folder. */
  'files.list': z.strictObject({ path: filled.optional() }),

  'transfer.plan': ofSpec,
  'transfer.command': ofSpec,
  'runs.start': ofSpec,
  'runs.cancel': ofRun,
  /** Queued and running ones, then history; newest first, without plans. */
  'runs.list': nothing,
  'runs.get': ofRun,
  'runs.clearHistory': nothing,

  'saved.list': nothing,
  'saved.save': z.strictObject({ name: filled, spec: specSchema }),
  'saved.remove': named,

  'marks.list': nothing,
  'marks.set': z.strictObject({ name: filled, value: filled }),
  'marks.reset': named,
  'marks.settle': z.strictObject({ name: filled, outcome: z.enum(['committed', 'rolled-back']) }),

  /** Without a path, the tool's usual place. With `dryRun`, only says what would be imported. */
  'import.run': z.strictObject({
    from: z.enum(['dbeaver', 'pgpass', 'pgservice', 'gpload', 'onetl']),
    path: filled.optional(),
    dryRun: z.boolean().optional(),
  }),
};

export interface ConnectionEntry extends SavedConnection {
  /** The built-in sample database, which starts when it is first used. */
  readonly sample: boolean;
}

export interface Status {
  readonly budgets: readonly BudgetView[];
  readonly listening: readonly GpfdistAddress[];
}

export interface RunRecord {
  readonly id: string;
  /** Without any password. */
  readonly spec: Spec;
  readonly startedAt: string;
  /** Absent once `result` is there. */
  readonly stage?: Stage;
  readonly plan?: Plan;
  /** The latest. */
  readonly progress?: Progress;
  readonly warnings: readonly Notice[];
  readonly result?: Result;
}

export interface SavedTransfer {
  readonly name: string;
  readonly path: string;
  readonly spec: Spec;
}

export interface ImportReport {
  readonly path: string;
  readonly imported: readonly { readonly kind: 'connection' | 'transfer' | 'mark'; readonly name: string }[];
  readonly notCarried: readonly Notice[];
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  readonly separator: string;
  readonly entries: readonly {
    readonly name: string;
    readonly path: string;
    readonly folder: boolean;
    readonly bytes?: number;
  }[];
}

export interface Outputs {
  'app.info': {
    version: string;
    platform: string;
    keychain: boolean;
    homeFolder: string;
    exportFolder: string;
  };
  'app.status': Status;
  'preferences.get': Preferences;
  'preferences.set': null;
  /** `files` are small generated files to try a load with. */
  'sample.start': { connection: ConnectionEntry; files: string[] };
  'connections.list': ConnectionEntry[];
  'connections.save': ConnectionEntry;
  'connections.remove': null;
  'connections.unlock': null;
  'connections.parseUrl': Pick<z.infer<typeof draft>, 'settings' | 'secrets'>;
  'connections.check': CheckLine[];
  'network.interfaces': { name: string; address: string; family: 'IPv4' | 'IPv6'; loopback: boolean }[];
  /** `port` is 0 when any free one will be taken. */
  'network.address': GpfdistAddress;
  'catalog.server': ServerInfo;
  'catalog.schemas': string[];
  'catalog.tables': TableSummary[];
  /** `null` when there is no such table. */
  'catalog.details': TableDetails | null;
  'catalog.describe': Column[];
  'preview.table': QueryResult;
  'preview.query': QueryResult;
  'files.describe': FileDescription;
  'files.list': FolderListing;
  'transfer.plan': Plan;
  /** The equivalent command line, quoted for this machine's shell, without any password. */
  'transfer.command': string;
  'runs.start': RunRecord;
  'runs.cancel': null;
  'runs.list': RunRecord[];
  'runs.get': RunRecord;
  'runs.clearHistory': null;
  'saved.list': SavedTransfer[];
  'saved.save': SavedTransfer;
  'saved.remove': null;
  'marks.list': MarkRecord[];
  'marks.set': null;
  'marks.reset': null;
  'marks.settle': null;
  'import.run': ImportReport;
}

export type Method = keyof typeof inputs;
export type Input<M extends Method> = z.infer<(typeof inputs)[M]>;
export type Output<M extends Method> = Outputs[M];
export type Reply<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly error: Notice };

export type ApiEvent =
  | { readonly kind: 'run'; readonly id: string; readonly event: RunEvent }
  | { readonly kind: 'run-started' | 'run-ended'; readonly run: RunRecord }
  | { readonly kind: 'status'; readonly status: Status }
  | { readonly kind: 'check'; readonly id: string; readonly line: CheckLine }
  /** Something that the user should know and no call failed for, such as a damaged file kept aside. */
  | { readonly kind: 'notice'; readonly notice: Notice }
  | {
      readonly kind: 'changed';
      readonly what: 'connections' | 'saved' | 'marks' | 'history' | 'preferences';
    };

/** The core as its hosts see it. */
export interface Api {
  /** Takes untrusted input, and never rejects. */
  call(method: unknown, input: unknown, signal?: AbortSignal): Promise<Reply<unknown>>;
  subscribe(listener: (event: ApiEvent) => void): () => void;
  /** Cancels what runs, waits for it, and stops the sample database. */
  close(): Promise<void>;
}
