import type { Location } from '../databases/options';
import type { Origin } from './ends';
import { sourceColumns } from './mapping';
import { locationNeedsColumns } from './problems';
import type { MappingEntry } from './spec';

/** A location's columns are those that the mapping lists, in order, or else all of the target's. */
export function locationOrigin(location: Location, mapping: readonly MappingEntry[] = []): Origin {
  const listed = mapping.map(({ source }) => source);
  return {
    name: '',
    files: [],
    async columns(targets = []) {
      const names = listed.length > 0 ? listed : targets.map(({ name }) => name);
      if (names.length === 0 || mapping.some(({ target }) => target === null)) throw locationNeedsColumns();
      return sourceColumns(names);
    },
    typedColumns: async () => listed.map((name) => ({ name, type: { kind: 'text' }, nullable: true })),
    plan: async () => ({
      plan: { kind: 'location', location },
      format: 'text',
      estimate: {},
      warnings: [],
      open: async () => ({ blocks: (async function* () {})(), rowCount: () => 0 }),
    }),
  };
}
