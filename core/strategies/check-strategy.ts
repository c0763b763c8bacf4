import { parseDistance } from './distance';
import { badDistance, missingOption, unusedOption } from './problems';
import type { Strategy } from './strategy';

export type StrategyOption = Exclude<keyof Strategy, 'kind'>;

const USES: Record<Strategy['kind'], readonly StrategyOption[]> = {
  snapshot: ['hwm', 'start', 'stop'],
  incremental: ['hwm', 'hwmName', 'offset'],
  'snapshot-batch': ['hwm', 'start', 'stop', 'step'],
  'incremental-batch': ['hwm', 'hwmName', 'start', 'stop', 'step', 'offset'],
};
const OPTIONS = USES['incremental-batch'];

export function storesMark(kind: Strategy['kind']): boolean {
  return USES[kind].includes('hwmName');
}

/** The checks that need neither the data nor its type. */
export function checkStrategy(strategy: Strategy): void {
  const { kind, hwm, start, stop } = strategy;
  const unused = OPTIONS.find((option) => strategy[option] !== undefined && !USES[kind].includes(option));
  if (unused) throw unusedOption(kind, unused, kindsUsing(unused));

  const readsAll = kind === 'snapshot' && start === undefined && stop === undefined;
  if (readsAll && hwm !== undefined) throw unusedOption(kind, 'hwm', kindsUsing('hwm').slice(1));
  if (!readsAll && hwm === undefined) throw missingOption(kind, 'hwm');
  if (USES[kind].includes('step') && strategy.step === undefined) throw missingOption(kind, 'step');

  for (const option of ['step', 'offset'] as const) {
    const typed = strategy[option];
    if (typed === undefined) continue;
    const distance = parseDistance(typed, 'integer') ?? parseDistance(typed, 'timestamp');
    const standsStill = option === 'step' && distance?.months === 0 && distance.units === 0n;
    if (!distance || standsStill) throw badDistance(option, typed);
  }
}

function kindsUsing(option: StrategyOption): string[] {
  return Object.entries(USES).flatMap(([kind, options]) => (options.includes(option) ? [kind] : []));
}
