import type { EngineName } from '../connections/settings';
import type { Connect } from './engine';

// PostgreSQL and Greenplum speak one protocol, and only the server can tell which of them it is.
const postgresFamily = async () => (await import('./greenplum/connect')).connectPostgresOrGreenplum;

const ENGINES: Record<EngineName, () => Promise<Connect>> = {
  postgres: postgresFamily,
  greenplum: postgresFamily,
  teradata: async () => (await import('./teradata/connect')).connectTeradata,
};

/** For sessions.ts alone: everything else connects through the budget. */
export const connect: Connect = async (connection, signal) =>
  (await ENGINES[connection.settings.engine]())(connection, signal);
