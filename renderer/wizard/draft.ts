import type {
  DatabaseSource,
  DatabaseTarget,
  FileSource,
  FileTarget,
  Location,
  Spec,
} from '../../core/api/public';
import type { SpecDraft } from '../tabs/store';

type Form<T> = Partial<Omit<T, 'kind'>>;
export type SourceChoice = 'table' | 'query' | 'tables' | 'schema' | 'file' | 'location';

/** A form's contents. It keeps what was entered for the choices not taken, so changing one's mind loses nothing. */
export interface Draft {
  readonly choice: { readonly from: SourceChoice; readonly to: 'table' | 'file' };
  readonly fromDatabase: Form<DatabaseSource>;
  readonly fromFile: Form<FileSource>;
  readonly fromLocation: Form<Location>;
  readonly toTable: Form<DatabaseTarget>;
  readonly toFile: Form<FileTarget>;
  readonly options: Omit<Spec, 'source' | 'target'>;
}

export type Mode = 'read' | 'write' | 'copy';

function sourceChoice(mode: Mode, source: SpecDraft['source']): SourceChoice {
  if (!source) return mode === 'write' ? 'file' : 'table';
  if (source.kind !== 'database') return source.kind;
  return (['query', 'tables', 'schema'] as const).find((key) => source[key] !== undefined) ?? 'table';
}

const formOf = <T extends { kind: string }>({ kind, ...form }: T) => form;

export function draftOf(mode: Mode, { source, target, ...options }: SpecDraft = {}): Draft {
  const toFile = target ? target.kind === 'file' : mode === 'read';
  return {
    choice: { from: sourceChoice(mode, source), to: toFile ? 'file' : 'table' },
    fromDatabase: source?.kind === 'database' ? formOf(source) : {},
    fromFile: source?.kind === 'file' ? formOf(source) : {},
    fromLocation: source?.kind === 'location' ? formOf(source) : {},
    toTable: target?.kind === 'database' ? formOf(target) : {},
    toFile: target?.kind === 'file' ? formOf(target) : {},
    options,
  };
}

export const readsDatabase = ({ choice }: Draft) => choice.from !== 'file' && choice.from !== 'location';
export const isJob = ({ choice }: Draft) => choice.from === 'tables' || choice.from === 'schema';

export function modeOf({ source, target }: Spec): Mode {
  return source.kind !== 'database' ? 'write' : target.kind === 'file' ? 'read' : 'copy';
}

export function isDestructive(ifExists: string | undefined): boolean {
  return ifExists === 'replace' || ifExists === 'truncate';
}

/** Equal for two drafts that read the same thing. */
export function sourceKey({ choice: { from }, fromDatabase, fromFile, fromLocation }: Draft): string {
  if (from === 'file') return JSON.stringify([from, fromFile.path]);
  if (from === 'location') return JSON.stringify([from, fromLocation.urls]);
  return JSON.stringify([from, fromDatabase.connection, fromDatabase[from]]);
}

/** Equal for two drafts that write to the same place. A target with no name of its own follows its source. */
function targetKey(draft: Draft): string {
  const { choice, toFile, toTable } = draft;
  const [name, ...place] =
    choice.to === 'file'
      ? [toFile.path, toFile.options?.format]
      : [toTable.table, toTable.connection, toTable.schema];
  return JSON.stringify([name === undefined || isJob(draft) ? sourceKey(draft) : name, name, place]);
}

/** A destructive mode was chosen for one target, and does not follow the form to another. */
export function edited<Part extends keyof Draft>(
  draft: Draft,
  part: Part,
  change: Partial<Draft[Part]>,
): Draft {
  const next: Draft = { ...draft, [part]: { ...draft[part], ...change } };
  if (targetKey(next) === targetKey(draft)) return next;
  const disarmed = <T extends Form<DatabaseTarget | FileTarget>>(target: T): T =>
    isDestructive(target.ifExists) ? { ...target, ifExists: undefined } : target;
  return { ...next, toTable: disarmed(next.toTable), toFile: disarmed(next.toFile) };
}
