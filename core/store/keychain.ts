/** The system's store of secrets. Every call rejects where there is none, or it stays locked. */
export interface Keychain {
  get(account: string): Promise<string | undefined>;
  set(account: string, secret: string): Promise<void>;
  delete(account: string): Promise<void>;
}

async function entry(account: string) {
  const { AsyncEntry } = await import('@napi-rs/keyring');
  // Linux's other store, the kernel's, forgets everything at logout.
  return new AsyncEntry('Plumline', account, { linux: { store: 'secret-service' } });
}

export const systemKeychain: Keychain = {
  get: async (account) => (await (await entry(account)).getPassword()) ?? undefined,
  set: async (account, secret) => (await entry(account)).setPassword(secret),
  delete: async (account) => void (await (await entry(account)).deleteCredential()),
};
