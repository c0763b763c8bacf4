import { startPostgres } from './postgres-server';

export default async function setup({ provide }) {
  // Worker threads and the command line run from dist/.
  const [server] = await Promise.all([startPostgres(), import('../../scripts/build-node.js')]);
  provide('postgresUrl', server.url);
  return () => server.stop();
}
