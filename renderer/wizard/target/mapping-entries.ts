import type { MappingEntry } from '../../../core/api/public';

/** Entries keep their order, which for a location is that of its columns. */
export function withEntry(
  mapping: readonly MappingEntry[],
  source: string,
  change: Omit<MappingEntry, 'source'>,
): MappingEntry[] {
  const all = mapping.some((entry) => entry.source === source) ? mapping : [...mapping, { source }];
  return all.map((entry) => (entry.source === source ? { ...entry, ...change } : entry));
}

export const isException = ({ target, type }: MappingEntry) => target !== undefined || type !== undefined;
