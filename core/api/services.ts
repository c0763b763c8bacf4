import type { Notice } from '../errors/notice';
import { systemKeychain, type Keychain } from '../store/keychain';
import { createMarkStore } from '../store/mark-store';
import { SecretStore } from '../store/secret-store';
import { sharedDocument } from '../store/shared-document';
import { Connections } from './connections';
import { preferencesSchema, type ApiEvent, type Preferences } from './contract';
import { dataFolder } from '../store/data-folder';
import { Runs } from './runs';
import { SavedTransfers } from './saved-transfers';

export interface ApiOptions {
  /** The data folder; by default PLUMLINE_HOME or the system's place for a user's data. */
  readonly home?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** The system's by default, and none when PLUMLINE_KEYCHAIN is `off`. */
  readonly keychain?: Keychain;
}

export type Services = ReturnType<typeof createServices>;

const DEFAULT_PREFERENCES: Preferences = { theme: 'system', language: 'system' };

/** All the state behind the API. Creating it touches neither the disk nor the network. */
export function createServices(options: ApiOptions, emit: (event: ApiEvent) => void) {
  const { env = process.env, home = dataFolder(env) } = options;
  const warn = (notice: Notice) => emit({ kind: 'notice', notice });
  const changed = (what: Extract<ApiEvent, { kind: 'changed' }>['what']) => emit({ kind: 'changed', what });

  const secrets = new SecretStore(
    options.keychain ?? (env.PLUMLINE_KEYCHAIN === 'off' ? undefined : systemKeychain),
  );
  const connections = new Connections(home, secrets, { env, warn }, () => changed('connections'));
  const marks = createMarkStore(home, warn);
  const preferences = { name: 'preferences.json', schema: preferencesSchema, empty: DEFAULT_PREFERENCES };
  return {
    home,
    env,
    emit,
    changed,
    secrets,
    connections,
    marks,
    preferences: sharedDocument(home, preferences, warn),
    saved: new SavedTransfers(home, warn),
    runs: new Runs(home, connections, marks, emit),
  };
}
