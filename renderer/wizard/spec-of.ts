import {
  formatTableName,
  storesMark,
  type Plan,
  type Spec,
  type Strategy,
  type WriteOptions,
} from '../../core/api/public';
import type { SpecDraft } from '../tabs/store';
import { isJob, readsDatabase, type Draft } from './draft';
import { isDelimited } from './fields/format-names';
import { formatOfPath, outputPath } from './output-path';
import { isException } from './target/mapping-entries';

/** Where emptiness or a space is itself the value. */
const literal = new Set(['nullText', 'quote', 'escape', 'thousands', 'delimiter']);

/** Without the fields left blank, and the groups and lists that this leaves empty. */
function tidy<T extends object>(form: T): T {
  const entries = Object.entries(form).flatMap(([key, value]: [string, unknown]) => {
    const kept = typeof value === 'object' && value !== null && !Array.isArray(value) ? tidy(value) : value;
    const blank =
      kept === undefined ||
      (typeof kept === 'string' && !literal.has(key) && kept.trim() === '') ||
      (typeof kept === 'object' && kept !== null && Object.keys(kept).length === 0);
    return blank ? [] : [[key, kept]];
  });
  return Object.fromEntries(entries) as T;
}

export const isBatched = (kind: Strategy['kind']) => kind.endsWith('-batch');

function strategyOf({ kind, hwm, hwmName, start, stop, step, offset }: Strategy): Strategy | undefined {
  if (kind === 'snapshot' && !start && !stop) return undefined;
  return {
    kind,
    hwm,
    ...(storesMark(kind) && { hwmName, offset }),
    ...(isBatched(kind) && { step }),
    ...(kind !== 'incremental' && { start, stop }),
  };
}

function sourceOf(draft: Draft) {
  const { from } = draft.choice;
  if (from === 'file') return { kind: from, ...draft.fromFile };
  if (from === 'location') return { kind: from, ...draft.fromLocation };
  const { connection, columns, where, partitions, route } = draft.fromDatabase;
  return {
    kind: 'database' as const,
    connection,
    [from]: draft.fromDatabase[from],
    columns: isJob(draft) ? undefined : columns,
    where,
    partitions,
    route: draft.choice.to === 'table' ? route : undefined,
  };
}

function writeOptionsOf(path: string, options: WriteOptions = {}): WriteOptions {
  const { format: chosen, header, sheet, forExcel, locale, ...dialect } = options;
  const format = chosen ?? formatOfPath(path) ?? 'csv';
  return {
    format: chosen === formatOfPath(path) ? undefined : chosen,
    ...(isDelimited(format) && { ...dialect, header }),
    ...(format === 'csv' && { forExcel, locale }),
    ...(format === 'xlsx' && { sheet, header }),
  };
}

function targetOf(draft: Draft, exportFolder: string) {
  if (draft.choice.to === 'file') {
    const path = outputPath(draft, exportFolder);
    return {
      kind: 'file' as const,
      ...draft.toFile,
      path,
      options: writeOptionsOf(path, draft.toFile.options),
    };
  }
  const { table, key, ifExists, storage, compression, compressionLevel } = draft.toTable;
  const compressible = storage !== 'heap';
  return {
    kind: 'database' as const,
    ...draft.toTable,
    table: isJob(draft) ? undefined : table,
    key: ifExists === 'upsert' ? key : undefined,
    compression: compressible ? compression : undefined,
    compressionLevel: compressible && compression !== 'none' ? compressionLevel : undefined,
  };
}

/** Only what the choices made call for, and only what has been filled in. */
export function filledPart(draft: Draft, exportFolder: string): SpecDraft {
  const { mapping, strategy } = draft.options;
  return tidy({
    source: sourceOf(draft),
    target: targetOf(draft, exportFolder),
    ...draft.options,
    mapping: isJob(draft)
      ? undefined
      : draft.choice.from === 'location'
        ? mapping
        : mapping?.filter(isException),
    strategy: strategy && readsDatabase(draft) ? strategyOf(strategy) : undefined,
  });
}

/** The dotted paths of the fields that must be filled before there can be a plan. */
export function missingFields(draft: Draft): string[] {
  const form = filledPart(draft, '');
  const { from, to } = draft.choice;
  const { strategy } = form;
  const required = [
    ...(from === 'file'
      ? ['source.path']
      : from === 'location'
        ? ['source.urls']
        : ['source.connection', `source.${from}`]),
    ...(strategy ? ['strategy.hwm'] : []),
    ...(strategy && isBatched(strategy.kind) ? ['strategy.step'] : []),
    ...(to === 'table' ? ['target.connection'] : []),
    ...(from === 'location' ? ['target.table'] : []),
    ...(to === 'table' && draft.toTable.distribution ? ['target.distribution'] : []),
  ];
  const valueAt = (path: string) =>
    path
      .split('.')
      .reduce<unknown>((value, key) => (value as Record<string, unknown> | undefined)?.[key], form);
  return required.filter((path) => valueAt(path) === undefined);
}

/** Nothing while a required field is blank. */
export function specOf(draft: Draft, exportFolder: string): Spec | undefined {
  return missingFields(draft).length === 0 ? (filledPart(draft, exportFolder) as Spec) : undefined;
}

/** With its table spelled out, since one that is named after the source would follow another source. */
export function withTableNamed(spec: Spec, plan: Plan | undefined): Spec {
  const { target } = spec;
  if (target.kind === 'file' || target.table || plan?.target.kind !== 'database' || plan.tables) return spec;
  return {
    ...spec,
    target: { ...target, schema: undefined, table: formatTableName(plan.target.write.table) },
  };
}
