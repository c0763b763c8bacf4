import type { MappingEntry } from '../../../core/api/public';

/** A mapping holds exceptions only: an entry that no longer says anything goes. */
export function withEntry(
  mapping: readonly MappingEntry[],
  source: string,
  change: Omit<MappingEntry, 'source'>,
): MappingEntry[] {
  const entry = { source, ...mapping.find((other) => other.source === source), ...change };
  const others = mapping.filter((other) => other.source !== source);
  return entry.target === undefined && entry.type === undefined ? others : [...others, entry];
}
