import * as z from 'zod';
import { refuseSecretParameters } from '../connections/keywords';
import { nameTaken, unknownConnection } from '../connections/problems';
import { savedConnectionSchema, type SavedConnection, type Secrets } from '../connections/settings';
import type { Notice } from '../errors/notice';
import type { SecretStore } from './secret-store';
import { sharedDocument, type SharedDocument } from './shared-document';

const schema = z.strictObject({
  connections: z.array(savedConnectionSchema.extend({ keychainAccount: z.string().optional() })),
  /** Whether the built-in database is listed among them. */
  sample: z.boolean().optional(),
});
type Contents = z.infer<typeof schema>;

export class ConnectionStore {
  private readonly document: SharedDocument<Contents>;

  constructor(
    home: string,
    private readonly secrets: SecretStore,
    warn: (warning: Notice) => void,
  ) {
    this.document = sharedDocument(
      home,
      { name: 'connections.json', schema, empty: { connections: [] } },
      warn,
    );
  }

  async list(): Promise<{ connections: SavedConnection[]; sample: boolean }> {
    const { connections, sample = false } = await this.document.read();
    return { connections: connections.map(({ keychainAccount, ...connection }) => connection), sample };
  }

  async get(name: string): Promise<SavedConnection & { secrets: Secrets }> {
    const { keychainAccount, ...connection } = named(await this.document.read(), name);
    return { ...connection, secrets: await this.secrets.find({ name, keychainAccount }) };
  }

  /** Adds a connection, or replaces the one saved as `savedAs`, whose secrets stay unless given anew. */
  async save(connection: SavedConnection, given: Secrets, savedAs?: string): Promise<void> {
    refuseSecretParameters(connection.settings.parameters);
    await this.document.update(async (contents) => {
      const old = savedAs === undefined ? undefined : named(contents, savedAs);
      const others = contents.connections.filter((other) => other !== old);
      if (others.some(({ name }) => name === connection.name)) throw nameTaken(connection.name);

      const keychainAccount = await this.secrets.change(connection.name, given, old);
      const connections = [...others, { ...connection, keychainAccount }];
      return { ...contents, connections: connections.sort((a, b) => a.name.localeCompare(b.name)) };
    });
  }

  async remove(name: string): Promise<void> {
    await this.document.update(async (contents) => {
      const old = named(contents, name);
      await this.secrets.forget(old);
      return { ...contents, connections: contents.connections.filter((other) => other !== old) };
    });
  }

  async listSample(sample: boolean): Promise<void> {
    if ((await this.list()).sample !== sample)
      await this.document.update((contents) => ({ ...contents, sample }));
  }
}

function named({ connections }: Contents, name: string) {
  const found = connections.find((connection) => connection.name === name);
  if (!found) throw unknownConnection(name);
  return found;
}
