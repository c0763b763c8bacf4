import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expandUrl } from '../connections/libpq-defaults';
import type { Connection } from '../connections/settings';
import type { CheckLine, Session } from '../databases/engine';
import { parseSpec } from '../transfer/parse-spec';
import type { Spec } from '../transfer/spec';
import type { Input, Method, Output } from './contract';
import { listFolder } from './list-folder';
import { standardStreams } from './problems';
import type { Services } from './services';
import { setMark } from './set-mark';
import { withoutSecrets } from './spec-secrets';
import { version } from './version';
import { currentStatus } from './watch-surroundings';

/** A method whose output is `null` just returns. */
export type Handlers = {
  readonly [M in Method]: (
    input: Input<M>,
    signal: AbortSignal,
  ) => Awaitable<Output<M> extends null ? unknown : Output<M>>;
};
type Awaitable<T> = T | Promise<T>;

export function createHandlers(services: Services, startRun: (spec: Spec) => Output<'runs.start'>): Handlers {
  const { connections, marks, preferences, runs, saved } = services;
  const changing = (what: Parameters<Services['changed']>[0]) => () => services.changed(what);

  async function onSession<T>(
    name: string,
    signal: AbortSignal,
    work: (session: Session) => Promise<T>,
  ): Promise<T> {
    const { withSession } = await import('../databases/sessions');
    return withSession(await connections.resolve(name), signal, work);
  }

  return {
    'app.info': async () => ({
      version: version(),
      platform: process.platform,
      keychain: await services.secrets.hasKeychain(),
      homeFolder: services.home,
      exportFolder: [join(homedir(), 'Downloads'), homedir()].find(existsSync) ?? process.cwd(),
    }),
    'app.status': currentStatus,
    'preferences.get': preferences.read,
    'preferences.set': (input) => preferences.update(() => input).then(changing('preferences')),
    'sample.start': () => connections.startSample(),

    'connections.list': () => connections.list(),
    'connections.save': (input) => connections.save(input),
    'connections.remove': ({ name }) => connections.remove(name),
    'connections.unlock': (input) => connections.unlock(input),
    'connections.parseUrl': ({ url }) => expandUrl(url, services.env),
    'connections.check': async ({ id, ...draft }, signal) =>
      check(await connections.resolveDraft(draft), signal, (line) =>
        services.emit({ kind: 'check', id, line }),
      ),
    'network.interfaces': async () =>
      (await import('../gpfdist/interfaces'))
        .listInterfaces()
        .map(({ name, address, family, internal }) => ({ name, address, family, loopback: internal })),
    'network.address': async ({ settings }) =>
      (await import('../gpfdist/preview-address')).previewAddress(settings),

    'catalog.server': ({ connection }, signal) => onSession(connection, signal, async ({ server }) => server),
    'catalog.schemas': ({ connection }, signal) =>
      onSession(connection, signal, ({ catalog }) => catalog.schemas()),
    'catalog.tables': ({ connection, schema }, signal) =>
      onSession(connection, signal, ({ catalog }) => catalog.tables(schema)),
    'catalog.details': ({ connection, table }, signal) =>
      onSession(
        connection,
        signal,
        async ({ catalog }) => (await catalog.details(await catalog.resolve(table))) ?? null,
      ),
    'catalog.describe': ({ connection, sql }, signal) =>
      onSession(connection, signal, ({ catalog }) => catalog.describe(sql)),
    async 'preview.table'({ connection, ...request }, signal) {
      const { previewTable } = await import('../databases/preview');
      return onSession(connection, signal, (session) => previewTable(session, request));
    },
    'preview.query': ({ connection, sql, limit }, signal) =>
      onSession(connection, signal, (session) => session.readOnly(sql, limit)),
    async 'files.describe'({ path, options = {} }, signal) {
      if (path === '-') throw standardStreams('source.path');
      const reader = await (await import('../files/open-file')).openFile(path, options, signal);
      await reader.close();
      return reader.description;
    },
    'files.list': ({ path }) => listFolder(path),

    'transfer.plan': ({ spec }, signal) => runs.plan(fromWindow(spec), signal),
    'transfer.command': async ({ spec }) =>
      (await import('./flags/command-for')).commandFor(withoutSecrets(spec), process.platform),
    'runs.start': ({ spec }) => startRun(fromWindow(spec)),
    'runs.cancel': ({ id }) => runs.cancel(id),
    'runs.list': () => runs.list(),
    'runs.get': ({ id }) => runs.get(id),
    'runs.clearHistory': () => runs.clearHistory(),

    'saved.list': () => saved.list(),
    'saved.save': ({ name, spec }) => saved.save(name, parseSpec(spec)).finally(changing('saved')),
    'saved.remove': ({ name }) => saved.remove(name).then(changing('saved')),

    'marks.list': () => marks.list(),
    'marks.set': ({ name, value }) => setMark(marks, name, value).then(changing('marks')),
    'marks.reset': ({ name }) => marks.reset(name).then(changing('marks')),
    'marks.settle': ({ name, outcome }) => marks.settle(name, outcome).then(changing('marks')),

    'import.run': async (request) =>
      (await import('../imports/run-import')).runImport(request, {
        connections: () => connections.all(),
        addConnection: async (connection) => void (await connections.save({ connection, secrets: {} })),
        transfers: () => saved.list(),
        addTransfer: (name, spec) => saved.save(name, spec).then(changing('saved')),
        marks: () => marks.list(),
        addMark: (mark) => marks.set(mark, 'import').then(changing('marks')),
      }),
  };
}

export async function check(
  connection: Connection,
  signal: AbortSignal,
  report: (line: CheckLine) => void,
): Promise<CheckLine[]> {
  const { checkConnection } = await import('../databases/check');
  const lines: CheckLine[] = [];
  for await (const line of checkConnection(connection, signal)) {
    lines.push(line);
    report(line);
  }
  return lines;
}

/** The standard streams of the process behind a window are not that window's to read or write. */
function fromWindow(input: Spec): Spec {
  const spec = parseSpec(input);
  for (const side of ['source', 'target'] as const) {
    const end = spec[side];
    if (end.kind === 'file' && end.path === '-') throw standardStreams(`${side}.path`);
  }
  return spec;
}
