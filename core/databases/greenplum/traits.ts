import type { TableDetails } from '../catalog';
import type { TableOptions } from '../options';
import type { WriteRequest } from '../plans';
import { remainders } from '../postgres/partitions';
import type { Traits } from '../postgres/traits';
import { createsTable } from '../postgres/write-sql';
import { quoteName } from '../table-name';
import type { Cluster } from './cluster';
import { badStorage } from './problems';

type Distribution = NonNullable<TableDetails['distribution']>;

export function distributionSql(distribution: Distribution): string {
  if (distribution === 'random') return 'DISTRIBUTED RANDOMLY';
  if (distribution === 'replicated') return 'DISTRIBUTED REPLICATED';
  return `DISTRIBUTED BY (${distribution.map(quoteName).join(', ')})`;
}

function storageOf({ storage, compression = 'none' }: TableOptions): TableOptions['storage'] {
  return storage ?? (compression === 'none' ? undefined : compression === 'rle_type' ? 'column' : 'row');
}

function storageSql(options: TableOptions): string {
  const { compression = 'none', compressionLevel } = options;
  const storage = storageOf(options);
  if (storage === undefined) return '';
  if ((storage === 'heap' && compression !== 'none') || (storage === 'row' && compression === 'rle_type')) {
    throw badStorage(storage, compression);
  }
  if (storage === 'heap') return '\nWITH (appendonly=false)';
  const level = compressionLevel === undefined ? '' : `, compresslevel=${compressionLevel}`;
  const packed = compression === 'none' ? '' : `, compresstype=${compression}${level}`;
  return `\nWITH (appendonly=true, orientation=${storage}${packed})`;
}

export function targetDistribution(request: WriteRequest): Distribution {
  return (createsTable(request) ? request.options.distribution : request.existing?.distribution) ?? 'random';
}

/** Rows that wait for a merge lie on the segments that they will end up on. */
export function stagingDistribution(request: WriteRequest): Distribution {
  const target = targetDistribution(request);
  const loaded =
    typeof target !== 'string' && target.every((key) => request.columns.some(({ name }) => name === key));
  return loaded ? target : 'random';
}

/** Before version 7 only a heap table has unique indexes. Each segment must be able to check them alone. */
function allowsPrimaryKey(request: WriteRequest): boolean {
  const distribution = targetDistribution(request);
  const local =
    typeof distribution === 'string'
      ? distribution === 'replicated'
      : distribution.every((name) => request.options.key?.includes(name));
  return local && (storageOf(request.options) ?? 'heap') === 'heap';
}

export function greenplumTraits({ product, facts, exportsSnapshots, segments }: Cluster): Traits {
  return {
    product,
    version: facts.version,
    exportsSnapshots,
    freezes: false,
    takesBinary: false,
    gathersStatistics: facts.settings.has('gp_autostats_mode'),
    ownPartitions({ distribution }, wanted) {
      const count = Math.min(wanted, segments.length);
      return distribution === undefined || distribution === 'replicated' || count < 2
        ? []
        : remainders('gp_segment_id', count);
    },
    tableClause(request) {
      const { mode, options } = request;
      // The cluster's default storage may be append-optimised, which would refuse the key.
      const keyed = mode === 'upsert' && allowsPrimaryKey(request);
      const storage = storageSql(keyed ? { ...options, storage: 'heap' } : options);
      return `${storage}\n${distributionSql(targetDistribution(request))}`;
    },
    stagingClause: (request) => ` ${distributionSql(stagingDistribution(request))}`,
    allowsPrimaryKey,
  };
}
