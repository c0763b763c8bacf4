/** Plans cut down to what the window reads, for clusters and routes that no test server has. */

const address = { scheme: 'gpfdist', host: '127.0.0.1', port: 41000, reason: { en: '', ru: '' } };

function side(route: string, segments: number, perHost: number) {
  const end = {
    kind: 'database',
    connection: 'warehouse',
    server: {
      product: segments > 0 ? 'Greenplum 6.24.3' : 'PostgreSQL 18.1',
      segments: Array.from({ length: segments }, (_, id) => ({
        id,
        host: `sdw${1 + Math.floor(id / perHost)}`,
      })),
    },
  };
  const callsBack = route === 'gpfdist' || route === 'on-segment';
  return { end, leg: { route, connections: 1, gpfdist: callsBack ? address : undefined } };
}

const table = { schema: 'sales', name: 'orders', primaryKey: [] };

export const fromFile = { kind: 'file', path: '/data/orders.csv' };
export const fromLocation = { kind: 'location', location: { urls: ['pxf://orders'] } };
export const toFile = { kind: 'file', write: { path: '/data/orders.csv', ifExists: 'error', exists: false } };

export function fromTable(route: string, segments = 0, perHost = 8, details = {}) {
  const { end, leg } = side(route, segments, perHost);
  return { ...end, read: { ...leg, selection: { table: { ...table, ...details } } } };
}

export function toTable(route: string, segments = 0, perHost = 8) {
  const { end, leg } = side(route, segments, perHost);
  return { ...end, ifExists: 'append', write: { ...leg, table } };
}

export const planOf = (source, target, more = {}) => ({ source, target, columns: [], ...more });
