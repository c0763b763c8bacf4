import { splitNames } from '../api/flags/codecs';
import { fieldOf, setAt, valueAt, type Draft } from '../api/flags/spec-fields';
import { hostFlags, specFlags, type GivenFlag, type SpecFlag } from '../api/flags/spec-flags';
import { parsePorts, parseSpec } from '../api/for-command-line';
import type { MappingEntry, Spec } from '../api/public';
import { PlumlineError, toNotice } from '../errors/plumline-error';
import { usage } from './problems';
import { endOf, SELECTION_FLAGS } from './spec-ends';

/** Options that mean nothing without another. */
const NEEDS = [
  ['strategy', 'strategy.kind', '--hwm, --hwm-name, --start, --stop, --step and --offset need --strategy.'],
  ['rejects', 'rejects.max', '--rejects needs --max-rejects.'],
] as const;

/** The spec that the options describe, or `saved` with their changes. */
export async function specFromFlags(
  given: readonly GivenFlag[],
  isSavedConnection: (name: string) => Promise<boolean>,
  saved?: Spec,
): Promise<Spec> {
  const spec: Draft = structuredClone(saved ?? {});
  for (const side of ['source', 'target'] as const) {
    spec[side] = await endOf(side, given, spec[side] as Draft | undefined, isSavedConnection);
  }
  applyFlags(spec, given);
  for (const [part, field, message] of NEEDS) {
    if (spec[part] !== undefined && valueAt(spec, field) === undefined) throw usage(message);
  }
  try {
    return parseSpec(spec);
  } catch (error) {
    throw namingFlag(error, spec);
  }
}

export function applyFlags(spec: Draft, given: readonly GivenFlag[]): void {
  const valuesOf = (flag: string) => given.filter(([name]) => name === flag).map(([, value]) => value);
  if (given.filter(([name]) => hostFlags.some((flag) => flag.name === name)).length > 1) {
    throw usage(`Give only one of ${hostFlags.map(({ name }) => `--${name}`).join(', ')}.`);
  }
  if (SELECTION_FLAGS.some((flag) => valuesOf(flag).length > 0)) {
    const { table, query, tables, schema, ...source } = spec.source as Draft;
    spec.source = source;
  }

  for (const [name, value] of given) {
    const flag = specFlags.find((each) => each.name === name);
    const host = hostFlags.find((each) => each.name === name);
    if (flag?.argument && name !== 'from-table' && valuesOf(name).length > 1)
      throw usage(`--${name} is given more than once.`);
    if (flag) setAt(spec, placeOf(flag, spec), valueOf(flag, value));
    else if (host)
      setAt(spec, 'gpfdist.host', { mode: host.mode, ...(host.field && { [host.field]: value }) });
    else if (name === 'map' || name === 'skip' || name === 'type') addMapping(spec, name, String(value));
  }

  if (valuesOf('from-table').length > 1) {
    const { table, ...source } = spec.source as Draft;
    spec.source = { ...source, tables: valuesOf('from-table') };
  }
  if (valuesOf('column').length > 0) {
    if (valueAt(spec, 'source.kind') !== 'database')
      throw usage('--column applies to a source database only.');
    const listed = valuesOf('columns').length > 0 ? (valueAt(spec, 'source.columns') as string[]) : [];
    setAt(spec, 'source.columns', [...listed, ...valuesOf('column')]);
  }
  for (const ports of valuesOf('gpfdist-ports')) parsePorts(String(ports));
}

function placeOf(flag: SpecFlag, spec: Draft): string {
  const field = fieldOf(flag, spec);
  if (field !== undefined) return field;
  const holders = Object.keys(flag.fields).filter((holder) => holder !== 'source location');
  const kinds = `the source here is a ${String(valueAt(spec, 'source.kind'))} and the target a ${String(valueAt(spec, 'target.kind'))}`;
  const hint = flag.name === 'columns' ? "Leave out a file's columns with --skip." : undefined;
  throw usage(`--${flag.name} applies to a ${holders.join(' or a ')}, but ${kinds}.`, hint);
}

function valueOf({ name, codec }: SpecFlag, typed: string | boolean): unknown {
  if (!codec) return typed;
  const value = codec.read(String(typed));
  if (value === undefined) throw usage(`--${name} must be ${codec.expected}.`);
  return value;
}

function addMapping(spec: Draft, flag: 'map' | 'skip' | 'type', typed: string): void {
  const [source = '', value, ...surplus] = flag === 'skip' ? [typed] : splitNames(typed, '=');
  if (flag !== 'skip' && (!value || surplus.length > 0)) {
    throw usage(
      `--${flag} takes a column, "=" and its ${flag === 'map' ? 'new name' : 'type'}.`,
      'Put a name that holds "=" in double quotes.',
    );
  }
  const mapping = (spec.mapping ??= []) as MappingEntry[];
  if (!mapping.some((entry) => entry.source === source)) mapping.push({ source });
  const change = flag === 'type' ? { type: value } : { target: value ?? null };
  spec.mapping = mapping.map((entry) => (entry.source === source ? { ...entry, ...change } : entry));
}

/** The spec's checks speak of fields, and the user typed options. */
function namingFlag(error: unknown, spec: Draft): PlumlineError {
  const notice = toNotice(error);
  const field = `${notice.place?.field}.`;
  const flag = specFlags.find((each) => field.startsWith(`${fieldOf(each, spec)}.`));
  if (!flag || notice.message.en.includes(`--${flag.name}`)) return new PlumlineError(notice);
  const en = `--${flag.name}: ${notice.message.en.replace(`${notice.place?.field}: `, '')}`;
  return new PlumlineError({ ...notice, message: { ...notice.message, en } });
}
