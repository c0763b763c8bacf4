import type { Plan } from '../../core/api/public';

export type Consequence = 'create' | 'append' | 'truncate' | 'replace' | 'upsert' | 'write' | 'load' | 'skip';

/** What a run does to its target. A job's tables may or may not exist, so its mode alone decides. */
export function consequenceOf({ target, skipped, tables }: Plan): Consequence {
  if (skipped && !tables) return 'skip';
  const [ifExists, exists] =
    target.kind === 'file'
      ? [target.write.ifExists, target.write.exists]
      : [target.ifExists, target.write.existing !== undefined];
  if (!exists && !tables) return target.kind === 'file' ? 'write' : 'create';
  if (ifExists !== 'error' && ifExists !== 'ignore') return ifExists;
  return target.kind === 'file' ? 'write' : 'load';
}
