import { openLink } from '../../network/open-link';
import type { Connect } from '../engine';
import { Backend } from '../postgres/backend';
import { login } from '../postgres/login';
import { pinnedSettings, readServerFacts } from '../postgres/server-facts';
import { PostgresSession } from '../postgres/session';
import { releaseOf } from './release';

export const connectPostgresOrGreenplum: Connect = async (connection, signal) => {
  const link = await openLink(connection, signal);
  let backend: Backend | undefined;
  try {
    backend = new Backend(await login(connection, link, signal), connection, link, signal);
    const facts = await readServerFacts(backend);
    backend.pinned = pinnedSettings(facts);
    const release = releaseOf(facts);
    if (!release) return new PostgresSession(backend, facts);
    const { openGreenplumSession } = await import('./session');
    return await openGreenplumSession(backend, facts, release);
  } catch (error) {
    await (backend ?? link).close();
    throw error;
  }
};
