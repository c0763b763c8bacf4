import type { TableDetails } from '../catalog';
import type { Backend } from '../postgres/backend';
import { PostgresCatalog } from '../postgres/catalog';
import type { Cluster } from './cluster';
import { readPolicy } from './policy';

/** By `relstorage` or by access method. Any other method, such as Cloudberry's `pax`, is none of these. */
const STORAGE: Readonly<Record<string, TableDetails['storage']>> = {
  h: 'heap',
  heap: 'heap',
  a: 'row',
  ao_row: 'row',
  c: 'column',
  ao_column: 'column',
};

/** Before version 7, partitions, external tables and storage have catalogs of Greenplum's own. */
export class GreenplumCatalog extends PostgresCatalog {
  constructor(
    backend: Backend,
    private readonly cluster: Cluster,
  ) {
    super(backend, cluster.facts.version);
  }

  protected override kindSql(): string {
    if (this.cluster.generation === 7) return super.kindSql();
    return `CASE WHEN c.relstorage = 'x' THEN 'external'
            WHEN c.oid IN (SELECT parrelid FROM pg_partition) THEN 'partitioned' ELSE ${super.kindSql()} END`;
  }

  /** A partitioned table's own statistics stay empty unless its root is analysed. */
  protected override rowsSql(): string {
    if (this.cluster.generation === 7) return super.rowsSql();
    return `CASE WHEN c.relhassubclass AND c.reltuples = 0 THEN
              (SELECT sum(leaf.reltuples::float8) FROM pg_partition p JOIN pg_partition_rule r ON r.paroid = p.oid
               JOIN pg_class leaf ON leaf.oid = r.parchildrelid WHERE p.parrelid = c.oid AND NOT leaf.relhassubclass)
            ELSE c.reltuples END`;
  }

  protected override isPartitionSql(): string {
    if (this.cluster.generation === 7) return super.isPartitionSql();
    return 'c.oid IN (SELECT parchildrelid FROM pg_partition_rule)';
  }

  protected override async layout(oid: number): Promise<Partial<TableDetails>> {
    const policy = await readPolicy(this.backend, this.cluster, String(oid));
    const method =
      this.cluster.generation === 7 ? '(SELECT amname FROM pg_am WHERE oid = c.relam)' : 'c.relstorage';
    const [[storage, options] = []] = await this.backend.look(
      `SELECT ${method}, c.reloptions FROM pg_class c WHERE c.oid = ${oid}`,
    );
    const key = policy?.key.map(({ name }) => name) ?? [];
    const compression = /compresstype=(\w+)/.exec(options ?? '')?.[1]?.toLowerCase();
    return {
      distribution: policy && (policy.replicated ? 'replicated' : key.length > 0 ? key : 'random'),
      storage: STORAGE[storage ?? ''],
      compression: compression === 'none' ? undefined : compression,
    };
  }
}
