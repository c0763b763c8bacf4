import type { Backend } from '../postgres/backend';
import type { ServerFacts } from '../postgres/server-facts';
import { formatName } from '../table-name';
import type { Release } from './release';

/** As Greenplum sees it: rows come `in` through a readable external table, and go `out` through a writable one. */
export type Direction = 'in' | 'out';

export interface Cluster extends Release {
  readonly facts: ServerFacts;
  readonly segments: readonly { readonly id: number; readonly host: string; readonly address: string }[];
  /** As SQL spells it. */
  readonly role: string;
  readonly superuser: boolean;
  readonly mayUseGpfdist: Readonly<Record<Direction, boolean>>;
  /** Our address as the coordinator sees it. */
  readonly clientAddress?: string;
}

export async function readCluster(backend: Backend, facts: ServerFacts, release: Release): Promise<Cluster> {
  const { rows } = await backend.run(
    `SELECT r.rolname, r.rolsuper, r.rolcreaterextgpfd, r.rolcreatewextgpfd, host(inet_client_addr()),
            s.content, s.hostname, s.address
     FROM pg_roles r LEFT JOIN gp_segment_configuration s ON s.role = 'p' AND s.content >= 0
     WHERE r.rolname = current_user ORDER BY s.content`,
  );
  const [role, superuser, mayLoad, mayUnload, clientAddress] = rows[0] ?? [];
  return {
    ...release,
    facts,
    segments: rows
      .filter((row) => row[5] !== null)
      .map((row) => ({ id: Number(row[5]), host: row[6] ?? '', address: row[7] ?? '' })),
    role: formatName(role ?? ''),
    superuser: superuser === 't',
    mayUseGpfdist: { in: superuser === 't' || mayLoad === 't', out: superuser === 't' || mayUnload === 't' },
    clientAddress: clientAddress ?? undefined,
  };
}
