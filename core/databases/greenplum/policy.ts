import type { Backend } from '../postgres/backend';
import type { Release } from './release';

export interface PolicyColumn {
  readonly name: string;
  readonly type: string;
  readonly modifier: number;
  readonly opclass?: string;
}

export interface Policy {
  readonly replicated: boolean;
  /** Fewer than the cluster has while it is being expanded. Version 5 does not say. */
  readonly segments?: number;
  /** Empty for a random or a replicated table. */
  readonly key: readonly PolicyColumn[];
}

const numbers = (text: string | null | undefined) => text?.match(/\d+/g) ?? [];

/** `oid` is SQL. Nothing for a table that only the coordinator holds. */
export async function readPolicy(
  backend: Backend,
  { generation }: Release,
  oid: string,
): Promise<Policy | undefined> {
  const parts =
    generation === 5 ? `'p', NULL, attrnums, NULL` : 'policytype, numsegments, distkey, distclass';
  const [policy] = await backend.look(
    `SELECT localoid, ${parts} FROM gp_distribution_policy WHERE localoid = ${oid}`,
  );
  if (!policy) return undefined;
  const [table, kind, segments, columns, classes] = policy;

  const key: PolicyColumn[] = [];
  for (const [index, column] of numbers(columns).entries()) {
    const [[name, type, modifier, opclass] = []] = await backend.look(
      `SELECT a.attname, t.typname, a.atttypmod, (SELECT opcname FROM pg_opclass WHERE oid = ${numbers(classes)[index] ?? 0})
       FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid WHERE a.attrelid = ${table} AND a.attnum = ${column}`,
    );
    key.push({
      name: name ?? '',
      type: type ?? '',
      modifier: Number(modifier),
      opclass: opclass ?? undefined,
    });
  }
  return { replicated: kind === 'r', segments: segments ? Number(segments) : undefined, key };
}
