import type { ServerFacts } from '../postgres/server-facts';

export interface Release {
  /** Such as `Greenplum 6.24.3`. */
  readonly product: string;
  /** The Greenplum whose catalog it has. Cloudberry has that of 7. */
  readonly generation: 5 | 6 | 7;
  /** An exported snapshot covers the segments too, not only the coordinator. */
  readonly exportsSnapshots: boolean;
}

/** The newest WarehousePG closes the bracket before its version. */
const FAMILY = /(Greenplum|Greengage|Cloudberry|WarehousePG)(?: Database)?\)? (\d+)\.(\d+)(\.\d+)?/;

/** Nothing for a plain PostgreSQL. */
export function releaseOf({ banner, version }: Pick<ServerFacts, 'banner' | 'version'>): Release | undefined {
  const [, name, major, minor, patch = ''] = FAMILY.exec(banner) ?? [];
  if (name === undefined) return undefined;
  const generation = version < 90400 ? 5 : version < 120000 ? 6 : 7;
  // Cloudberry forked before Greenplum 7 learnt it, and the call succeeds either way.
  const newEnough = name === 'Cloudberry' ? Number(major) >= 2 : generation === 7;
  return {
    product: `${banner.includes('WarehousePG') ? 'WarehousePG' : name} ${major}.${minor}${patch}`,
    generation,
    exportsSnapshots: newEnough || (generation === 6 && Number(minor) >= 21),
  };
}
