import { checkStrategy } from '../strategies/check-strategy';
import { invalidSpec, RULES } from './spec-problems';
import { specSchema, type Spec } from './spec';

/** Throws `invalid-spec`, naming the field, for what is wrong whatever the files and databases hold. */
export function parseSpec(input: unknown): Spec {
  const parsed = specSchema.safeParse(input);
  if (!parsed.success) {
    const { path = [], message = '' } = parsed.error.issues[0] ?? {};
    const field = path.join('.');
    throw invalidSpec(field, {
      en: [`${field || 'The transfer'}: ${message}`],
      ru: [`Неверно задано ${field || 'описание переноса'}: ${message}`],
    });
  }
  const spec = parsed.data;
  const broken = brokenRule(spec);
  if (broken) throw invalidSpec(RULES[broken].field, RULES[broken]);
  if (spec.strategy) checkStrategy(spec.strategy);
  return spec;
}

export function isJob({ source }: Spec): boolean {
  return source.kind === 'database' && (source.tables ?? source.schema) !== undefined;
}

function brokenRule(spec: Spec): keyof typeof RULES | undefined {
  const { source, target, strategy, route = 'auto' } = spec;
  if (source.kind === 'database') {
    const given = [source.table, source.query, source.tables, source.schema].filter(
      (part) => part !== undefined,
    );
    if (given.length !== 1) return 'oneSource';
    if (source.partitions?.mode && source.partitions.column === undefined) return 'modeNeedsColumn';
  } else if (strategy && (strategy.kind !== 'snapshot' || strategy.hwm !== undefined))
    return 'strategyNeedsDatabase';

  if (source.kind === 'location') {
    if (target.kind !== 'database') return 'locationNeedsTable';
    if (!['auto', 'gpfdist'].includes(route) || (spec.rejects?.max ?? 0) > 0) return 'locationBypasses';
  }
  if (target.kind === 'file') {
    if (source.kind === 'file' && route !== 'auto') return 'routeNeedsDatabase';
    return isJob(spec) && !target.path.includes('{table}') ? 'jobNeedsPattern' : undefined;
  }
  if (isJob(spec) && target.table !== undefined) return 'jobNamesTables';
  const nameless =
    source.kind === 'file' ? source.path === '-' : source.kind === 'location' || source.query !== undefined;
  return nameless && target.table === undefined ? 'targetNeedsName' : undefined;
}
