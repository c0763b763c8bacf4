import type { Endpoint } from '../../gpfdist/endpoint';
import type { Column } from '../../rows/column';
import type { DatabaseContext } from '../engine';
import type { Location } from '../options';
import type { Backend } from '../postgres/backend';
import { streamOf, type Loader } from '../postgres/loaders';
import { overriding } from '../postgres/write-sql';
import { runOver } from './channel-statement';
import type { Cluster } from './cluster';
import { loadSql, READABLE } from './external-sql';

export interface LoadTarget {
  readonly backend: Backend;
  readonly cluster: Cluster;
  /** SQL. */
  readonly table: string;
  readonly columns: readonly Column[];
  readonly watchSegments?: DatabaseContext['watchSegments'];
}

export function loadSteps({ cluster, table, columns }: Omit<LoadTarget, 'backend'>, location: Location) {
  return loadSql(table, columns, location, overriding(cluster.facts.version));
}

async function loadFrom(target: LoadTarget, location: Location): Promise<number> {
  const { create, insert, drop } = loadSteps(target, location);
  const { count } = await target.backend.run(create, insert);
  await target.backend.run(drop);
  return count;
}

export function gpfdistLoader(target: LoadTarget, endpoint: Endpoint): Loader {
  return {
    numberedAs: READABLE,
    async load(blocks) {
      const channel = endpoint.serveLoad(streamOf(blocks));
      target.watchSegments?.(() => channel.segments());
      try {
        return await runOver(channel, target.backend, () =>
          loadFrom(target, { urls: [channel.url], format: 'text' }),
        );
      } finally {
        channel.close();
      }
    },
  };
}

/** The cluster fetches the rows itself. */
export function locationLoader(target: LoadTarget, location: Location): Loader {
  return { load: () => loadFrom(target, location) };
}
