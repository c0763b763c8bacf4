import type { Endpoint } from '../../gpfdist/endpoint';
import type { Column } from '../../rows/column';
import type { WriteRequest } from '../plans';
import type { Backend } from '../postgres/backend';
import { oidOf } from '../postgres/catalog';
import { quoteLiteral } from '../postgres/literal';
import { streamOf, type Loader } from '../postgres/loaders';
import { typeSql } from '../postgres/types';
import { createsTable, isStaged, nameList } from '../postgres/write-sql';
import { runOver } from './channel-statement';
import type { Cluster } from './cluster';
import type { LoadTarget } from './load';
import { canHash, createSplitter } from './placement/splitter';
import { readPolicy, type PolicyColumn } from './policy';
import { onSegmentRefused } from './problems';
import { stagingDistribution, targetDistribution } from './traits';

/** Where a segment keeps the files with which it calls `gpfdists`. */
const CERTIFICATES = Object.entries({ cacert: 'root.crt', cert: 'client.crt', key: 'client.key' })
  .map(([option, file]) => ` --${option} '<SEG_DATA_DIR>/gpfdists/${file}'`)
  .join('');

const shellWord = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** The command holds only our own URL: no name of a table or a column reaches the shell. */
export function onSegmentSql({ cluster, table, columns }: Omit<LoadTarget, 'backend'>, url: string): string {
  const command = `curl -fsSg --noproxy '*'${url.startsWith('https') ? CERTIFICATES : ''} ${shellWord(`${url}/<SEGID>`)}`;
  const encoding = cluster.generation === 5 ? '' : ` ENCODING 'UTF8'`;
  return `COPY ${table} (${nameList(columns)}) FROM PROGRAM ${quoteLiteral(command)} ON SEGMENT${encoding}`;
}

function hashedKey(cluster: Cluster, key: readonly PolicyColumn[], columns: readonly Column[]) {
  const utf8 = ['UTF8', 'SQL_ASCII'].includes(cluster.facts.settings.get('server_encoding') ?? '');
  return key.map((column) => {
    const index = columns.findIndex(({ name }) => name === column.name);
    if (index < 0) throw onSegmentRefused({ kind: 'absent', column: column.name });
    const hashable = canHash(column.type, column.opclass) && (utf8 || columns[index]?.type.kind !== 'text');
    if (!hashable) throw onSegmentRefused({ kind: 'type', column: column.name, type: column.type });
    return { ...column, index };
  });
}

/** Refuses, while planning, a table whose rows cannot be placed from here. */
export async function checkOnSegment(
  backend: Backend,
  cluster: Cluster,
  request: WriteRequest,
): Promise<void> {
  if (!cluster.superuser) throw onSegmentRefused({ kind: 'superuser', role: cluster.role });
  const distribution = isStaged(request) ? stagingDistribution(request) : targetDistribution(request);
  if (distribution === 'replicated') throw onSegmentRefused({ kind: 'replicated' });
  if (distribution === 'random') return;

  if (!createsTable(request)) {
    const policy = await readPolicy(backend, cluster, oidOf(request.table));
    return void hashedKey(cluster, policy?.key ?? [], request.columns);
  }
  for (const { name, type } of request.columns.filter((column) => distribution.includes(column.name))) {
    const [[typeName] = []] = await backend.look(
      `SELECT typname FROM pg_type WHERE oid = ${quoteLiteral(typeSql(type))}::regtype`,
    );
    hashedKey(cluster, [{ name, type: typeName ?? '', modifier: -1 }], request.columns);
  }
}

/** The server numbers each segment's rows on their own, so its errors do not place a row in the stream. */
export async function onSegmentLoader(target: LoadTarget, endpoint: Endpoint): Promise<Loader> {
  const { backend, cluster, table, columns } = target;
  const policy = await readPolicy(backend, cluster, `${quoteLiteral(table)}::regclass`);
  const segments = policy?.segments ?? cluster.segments.length;
  const split = createSplitter(hashedKey(cluster, policy?.key ?? [], columns), segments);
  return {
    async load(blocks) {
      const channel = endpoint.serveBySegment(streamOf(blocks), segments, split);
      target.watchSegments?.(() => channel.segments());
      try {
        return await runOver(
          channel,
          backend,
          async () => (await backend.run(onSegmentSql(target, channel.url))).count,
        );
      } finally {
        channel.close();
      }
    },
  };
}
