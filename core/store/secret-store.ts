import { randomUUID } from 'node:crypto';
import { filled } from '../connections/keywords';
import { secretsSchema, type Secrets } from '../connections/settings';
import type { Keychain } from './keychain';

/** A connection, and the keychain's name for its secrets if any were ever put there. */
interface Holder {
  readonly name: string;
  readonly keychainAccount?: string;
}

/** Secrets go to the keychain and, where there is none, stay in this process's memory. */
export class SecretStore {
  private readonly memory = new Map<string, Secrets>();

  constructor(private readonly keychain: Keychain | undefined) {}

  async hasKeychain(): Promise<boolean> {
    return (await this.stored('probe')) !== undefined;
  }

  async find({ name, keychainAccount }: Holder): Promise<Secrets> {
    const stored = keychainAccount === undefined ? {} : await this.stored(keychainAccount);
    return { ...stored, ...this.memory.get(name) };
  }

  /** Lays `given` over the secrets of `old`; an empty one is dropped. Gives the account to store with `name`. */
  async change(name: string, given: Secrets, old: Holder = { name }): Promise<string | undefined> {
    const unstored = { ...this.memory.get(old.name), ...given };
    if (Object.keys(unstored).length === 0) return old.keychainAccount;
    this.memory.delete(old.name);
    const account = old.keychainAccount ?? randomUUID();
    const stored = await this.stored(account);
    if (stored && this.keychain) {
      const secrets = filled({ ...stored, ...unstored });
      try {
        if (Object.keys(secrets).length === 0)
          return await this.keychain.delete(account).then(() => undefined);
        return await this.keychain.set(account, JSON.stringify(secrets)).then(() => account);
      } catch {
        // The user declined to unlock it.
      }
    }
    this.remember(name, filled(unstored));
    return old.keychainAccount;
  }

  remember(name: string, secrets: Secrets): void {
    this.memory.set(name, { ...this.memory.get(name), ...secrets });
  }

  async forget({ name, keychainAccount }: Holder): Promise<void> {
    this.memory.delete(name);
    if (keychainAccount !== undefined) await this.keychain?.delete(keychainAccount).catch(() => undefined);
  }

  /** Undefined where the keychain is out of reach, as it is over SSH or under a scheduler. */
  private async stored(account: string): Promise<Secrets | undefined> {
    try {
      return this.keychain && secretsSchema.parse(JSON.parse((await this.keychain.get(account)) ?? '{}'));
    } catch {
      return undefined;
    }
  }
}
