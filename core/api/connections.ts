import { join } from 'node:path';
import { completeSaved, completeUrl, type Surroundings } from '../connections/libpq-defaults';
import { nameTaken, unfitName } from '../connections/problems';
import type { Connection, SavedConnection } from '../connections/settings';
import { isUrl, withoutPassword } from '../connections/url-parts';
import { toNotice } from '../errors/plumline-error';
import type { Sample } from '../sample/start-sample';
import { ConnectionStore } from '../store/connection-store';
import type { SecretStore } from '../store/secret-store';
import type { ConnectionEntry, Input, Output } from './contract';
import { builtIn } from './problems';

export const SAMPLE = 'sample';

const sampleEntry: ConnectionEntry = {
  name: SAMPLE,
  color: 'teal',
  environment: 'development',
  settings: { engine: 'postgres', host: '127.0.0.1', database: 'sample' },
  sample: true,
};

/** Every way to name a database: a saved connection, a URL, a form not yet saved, and the built-in sample. */
export class Connections {
  private readonly store: ConnectionStore;
  private sample?: Promise<Sample>;

  constructor(
    private readonly home: string,
    private readonly secrets: SecretStore,
    private readonly around: Surroundings,
    private readonly changed: () => void,
  ) {
    this.store = new ConnectionStore(home, secrets, around.warn);
  }

  /** The sample is listed from its first use until it is removed. */
  async list(): Promise<ConnectionEntry[]> {
    const { connections, sample } = await this.store.list();
    return [
      ...connections.map((connection) => ({ ...connection, sample: false })),
      ...(sample ? [sampleEntry] : []),
    ];
  }

  /** Those whose names are taken. */
  async all(): Promise<SavedConnection[]> {
    return [...(await this.store.list()).connections, sampleEntry];
  }

  async resolve(reference: string): Promise<Connection> {
    if (reference === SAMPLE) {
      const { settings, secrets } = await this.runningSample();
      // Without options of its own, the driver would take PGOPTIONS, which are meant for other servers.
      const parameters = { options: '-c search_path=public' };
      return { name: SAMPLE, settings: { ...settings, parameters }, secrets };
    }
    if (!isUrl(reference)) {
      return { name: reference, ...(await completeSaved(await this.store.get(reference), this.around)) };
    }
    const name = withoutPassword(reference);
    const { settings, secrets } = await completeUrl(reference, this.around);
    return { name, settings, secrets: { ...secrets, ...(await this.secrets.find({ name })) } };
  }

  async resolveDraft({
    settings,
    secrets,
    savedAs,
  }: Omit<Input<'connections.check'>, 'id'>): Promise<Connection> {
    if (savedAs === SAMPLE) return this.resolve(SAMPLE);
    const kept = savedAs === undefined ? {} : (await this.store.get(savedAs)).secrets;
    const draft = { settings, secrets: { ...kept, ...secrets } };
    return { name: savedAs ?? settings.host, ...(await completeSaved(draft, this.around)) };
  }

  async save({ connection, secrets, savedAs }: Input<'connections.save'>): Promise<ConnectionEntry> {
    const { name } = connection;
    if (savedAs === SAMPLE) throw builtIn();
    if (name === SAMPLE) throw nameTaken(name);
    if (name === '-' || isUrl(name) || name !== name.trim()) throw unfitName();
    await this.store.save(connection, secrets, savedAs);
    this.changed();
    return { ...connection, sample: false };
  }

  /** The sample only leaves the list: its data stays, and a run may be using it. */
  async remove(name: string): Promise<void> {
    await (name === SAMPLE ? this.store.listSample(false) : this.store.remove(name));
    this.changed();
  }

  /** In memory only: a password typed at a prompt may be wrong, and nobody asked for it to be stored. */
  unlock({ name, secrets }: Input<'connections.unlock'>): void {
    this.secrets.remember(withoutPassword(name), secrets);
  }

  async startSample(): Promise<Output<'sample.start'>> {
    const { files } = await this.runningSample();
    await this.listSample();
    return { connection: sampleEntry, files };
  }

  async close(): Promise<void> {
    const sample = await this.sample?.catch(() => undefined);
    this.sample = undefined;
    await sample?.stop();
  }

  private runningSample(): Promise<Sample> {
    this.sample ??= import('../sample/start-sample')
      .then(({ startSample }) => startSample(join(this.home, 'sample')))
      .then(
        (sample) => this.listSample().then(() => sample),
        (error: unknown) => {
          this.sample = undefined;
          throw error;
        },
      );
    return this.sample;
  }

  private listSample(): Promise<void> {
    return this.store
      .listSample(true)
      .then(this.changed, (error: unknown) => this.around.warn(toNotice(error)));
  }
}
