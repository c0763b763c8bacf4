import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { inputs } from '../../core/api/contract';
import { createApi } from '../../core/api/create-api';
import { throttleProgress } from '../../core/api/throttle-progress';
import { everythingIn, testFolder } from '../support/cli';
import { useDatabase } from '../support/databases';

const db = useDatabase();
const soon = { timeout: 30_000, interval: 20 };

function open(home = testFolder(), keychain?) {
  const api = createApi({
    home,
    keychain,
    env: { PLUMLINE_KEYCHAIN: 'off', PGPASSFILE: join(home, 'none') },
  });
  const events = [];
  api.subscribe((event) => events.push(event));
  onTestFinished(() => api.close());
  const ofKind = (kind) => events.filter((event) => event.kind === kind);
  const errorOf = async (method, input) => (await api.call(method, input)).error;
  return { ...api, home, ofKind, errorOf };
}

function keychainInMemory() {
  const entries = new Map();
  return {
    entries,
    get: async (key) => entries.get(key),
    set: async (key, value) => void entries.set(key, value),
    delete: async (key) => void entries.delete(key),
  };
}

async function saveShop(api, url, name = 'shop') {
  const { settings, secrets } = await api.invoke('connections.parseUrl', { url });
  await api.invoke('connections.save', { connection: { name, settings }, secrets });
  return settings;
}

const exporting = (home, query) => ({
  source: { kind: 'database', connection: db.url, query },
  target: { kind: 'file', path: join(home, 'out.csv') },
});

describe('a call', () => {
  it('with input that is not its own is refused, by every method', async () => {
    const api = open();
    for (const method of Object.keys(inputs)) {
      for (const input of [{ surplus: 1 }, 'text']) {
        expect((await api.errorOf(method, input))?.code, method).toMatch(/^invalid-(input|spec)$/);
      }
    }
    for (const method of ['constructor', 'transfer', 7])
      expect((await api.errorOf(method, {})).code).toBe('unknown-method');
  });

  it('cannot reach the standard streams, or a file outside its folder by a name', async () => {
    const api = open();
    const spec = { source: { kind: 'file', path: '-' }, target: { kind: 'file', path: 'out.csv' } };
    expect((await api.errorOf('runs.start', { spec })).place).toEqual({ field: 'source.path' });
    await api.invoke('preferences.set', { theme: 'dark', language: 'ru' });
    expect((await api.errorOf('runs.get', { id: '../preferences' })).code).toBe('unknown-run');
    const { path } = await api.invoke('saved.save', { name: '../a:b', spec });
    expect(path).toBe(join(api.home, 'transfers', '%2E.%2Fa%3Ab.plumline.yaml'));
    expect(await api.invoke('saved.list', {})).toMatchObject([{ name: '../a:b' }]);
  });

  it('browses and previews a database, and reports its checklist line by line', async () => {
    const api = open();
    const table = await db.table('id int', 'VALUES (1), (2)');
    const settings = await saveShop(api, db.url);
    const shop = { connection: 'shop' };
    expect(await api.invoke('catalog.schemas', shop)).toContain('public');
    expect(await api.invoke('catalog.tables', { ...shop, schema: 'public' })).toContainEqual(
      expect.objectContaining({ name: table }),
    );
    expect(await api.invoke('catalog.details', { ...shop, table: 'missing' })).toBeNull();
    const sort = { column: 'id', descending: true };
    expect(await api.invoke('preview.table', { ...shop, table, sort, limit: 1 })).toMatchObject({
      rows: [['2']],
      truncated: true,
    });
    const lines = await api.invoke('connections.check', { id: 'c', settings, secrets: {}, savedAs: 'shop' });
    expect(lines).toContainEqual(expect.objectContaining({ id: 'login', status: 'passed' }));
    expect(api.ofKind('check').map(({ line }) => line)).toEqual(lines);
  });

  it('lists a folder, its folders first', async () => {
    const folder = testFolder();
    for (const name of ['a10.csv', 'a9.csv', '.hidden']) writeFileSync(join(folder, name), 'x');
    mkdirSync(join(folder, 'z'));
    const { entries } = await open().invoke('files.list', { path: folder });
    expect(entries.map(({ name, bytes }) => [name, bytes])).toEqual([
      ['z', undefined],
      ['a9.csv', 1],
      ['a10.csv', 1],
    ]);
  });
});

describe("a connection's password", () => {
  const login = async (api, connection) =>
    (await api.errorOf('catalog.server', { connection }))?.code ?? 'logged in';

  it('is kept in the keychain through a restart and a rename, and goes with the connection', async () => {
    const keychain = keychainInMemory();
    const { url, password } = await db.role();
    const first = open(undefined, keychain);
    const settings = await saveShop(first, url);
    await first.invoke('connections.save', {
      connection: { name: 'store', settings },
      secrets: {},
      savedAs: 'shop',
    });
    const second = open(first.home, keychain);
    expect([await login(second, 'shop'), await login(second, 'store')]).toEqual([
      'unknown-connection',
      'logged in',
    ]);
    expect(everythingIn(first.home)).not.toContain(password);
    await second.invoke('connections.remove', { name: 'store' });
    expect(keychain.entries.size).toBe(0);
  });

  it('survives an edit made while the keychain is out of reach, and is dropped when emptied', async () => {
    const keychain = keychainInMemory();
    const first = open(undefined, keychain);
    const connection = { name: 'shop', settings: await saveShop(first, db.url) };
    await open(first.home).invoke('connections.save', { connection, secrets: { ssh: 'x' }, savedAs: 'shop' });
    expect(await login(first, 'shop')).toBe('logged in');
    await first.invoke('connections.save', { connection, secrets: { password: '' }, savedAs: 'shop' });
    expect([await login(first, 'shop'), keychain.entries.size]).toEqual(['password-required', 0]);
  });

  it('lasts only as long as the process where there is no keychain', async () => {
    const { url, password } = await db.role();
    const first = open();
    await saveShop(first, url);
    const second = open(first.home);
    expect([await login(first, 'shop'), await login(second, 'shop')]).toEqual([
      'logged in',
      'password-required',
    ]);
    await second.invoke('connections.unlock', { name: 'shop', secrets: { password } });
    expect(await login(second, 'shop')).toBe('logged in');
  });

  it('is refused among the parameters, as is a name that is taken', async () => {
    const api = open();
    const settings = await saveShop(api, db.url);
    const saving = async (name, more) =>
      (
        await api.errorOf('connections.save', {
          connection: { name, settings: { ...settings, ...more } },
          secrets: {},
        })
      ).code;
    expect(await saving('other', { parameters: { Password: 'x' } })).toBe('secret-in-parameters');
    expect([await saving('shop'), await saving('sample')]).toEqual([
      'connection-name-taken',
      'connection-name-taken',
    ]);
  });

  it("is not in the shown command line, and neither is a location's", async () => {
    const source = {
      kind: 'location',
      urls: ['pxf://bucket/a?PROFILE=s3:text&accesskey=SECRET&secretkey=SECRET'],
    };
    const spec = {
      source,
      target: { kind: 'database', connection: 'greenplum://etl:SECRET@gp/dwh', table: 't' },
    };
    const command = await open().invoke('transfer.command', { spec });
    expect(command).toMatch(/PROFILE=s3:text&accesskey=\*\*\*.*greenplum:\/\/etl@gp\/dwh/);
    expect(command).not.toContain('SECRET');
  });
});

describe('a run', () => {
  it('is followed by events, and is in the history of another process with its plan', async () => {
    const [api, password] = [open(), new URL(db.url).password];
    const other = open(api.home);
    const { id } = await api.invoke('runs.start', { spec: exporting(api.home, 'select 1 as n') });
    await expect
      .poll(() => api.ofKind('run-ended'), soon)
      .toMatchObject([{ run: { id, result: { status: 'done' } } }]);
    expect(readFileSync(join(api.home, 'out.csv'), 'utf8')).toBe('n\n1\n');
    expect(JSON.stringify(['run-started', 'run', 'run-ended'].map(api.ofKind))).not.toContain(password);

    await expect
      .poll(() => other.ofKind('changed'), soon)
      .toContainEqual({ kind: 'changed', what: 'history' });
    expect(await other.invoke('runs.get', { id })).toMatchObject({
      plan: { route: 'copy' },
      result: { rowsWritten: 1 },
    });
    expect(await other.invoke('runs.list', {})).toEqual([
      expect.not.objectContaining({ plan: expect.anything() }),
    ]);
    await other.invoke('runs.clearHistory', {});
    expect(await api.invoke('runs.list', {})).toEqual([]);
  });

  it.each(['runs.cancel', 'close'])('is cancelled by %s', async (how) => {
    const api = open();
    const { id } = await api.invoke('runs.start', {
      spec: exporting(api.home, 'select pg_sleep(600)::text'),
    });
    await expect.poll(() => api.invoke('runs.list', {}), soon).toMatchObject([{ id, stage: 'moving' }]);
    await expect
      .poll(() => api.ofKind('status').at(-1)?.status.budgets, soon)
      .toContainEqual(expect.objectContaining({ held: 1 }));
    await (how === 'close' ? api.close() : api.invoke(how, { id }));
    const later = open(api.home);
    await expect
      .poll(() => later.invoke('runs.list', {}), soon)
      .toMatchObject([{ id, result: { status: 'cancelled' } }]);
  });

  it('reports the first and the latest of a burst of progress, before what follows it', () => {
    vi.useFakeTimers();
    onTestFinished(() => vi.useRealTimers());
    const seen = [];
    const { emit } = throttleProgress((event) => seen.push(event.progress ?? event.stage));
    for (let progress = 1; progress <= 1000; progress++) emit({ kind: 'progress', progress });
    vi.advanceTimersByTime(100);
    emit({ kind: 'progress', progress: 1001 });
    emit({ kind: 'stage', stage: 'committing' });
    expect(seen).toEqual([1, 1000, 1001, 'committing']);
  });
});

describe('a saved transfer', () => {
  function withFile(text) {
    const api = open();
    mkdirSync(join(api.home, 'transfers'), { recursive: true });
    writeFileSync(join(api.home, 'transfers', 't.plumline.yaml'), text);
    return api;
  }
  const ends = 'source: {kind: database, connection: dwh, table: t}\ntarget: {kind: file, path: out.csv}\n';

  it('that was written by hand keeps its numbers exact', async () => {
    const api = withFile(
      `version: 1\n${ends}strategy: {kind: snapshot-batch, hwm: id, start: 9007199254740993, step: 10}`,
    );
    expect((await api.savedFiles.open('t')).strategy).toMatchObject({
      start: '9007199254740993',
      step: '10',
    });
  });

  it.each([
    ['version: 1\nsource: [', /Line 2/],
    [`version: 1\n${ends}rute: copy`, /t\.plumline\.yaml.*rute/],
    [ends, /not a saved transfer/],
  ])('with a mistake is reported, and kept when it is saved over (%#)', async (text, cause) => {
    const api = withFile(text);
    expect(await api.invoke('saved.list', {})).toEqual([]);
    expect(api.ofKind('notice')[0].notice.message.en).toMatch(cause);
    await api.invoke('saved.save', { name: 't', spec: exporting(api.home, 'select 1') });
    const folder = join(api.home, 'transfers');
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toContain(text);
  });

  it('from a newer version is neither run nor saved over', async () => {
    const api = withFile(`version: 2\n${ends}`);
    await expect(api.savedFiles.open('t')).rejects.toMatchObject({ code: 'newer-format' });
    expect((await api.errorOf('saved.save', { name: 't', spec: exporting(api.home, 'select 1') })).code).toBe(
      'newer-format',
    );
  });
});

// These files stand for what users have on their disks: they are never to be changed.
it('a data folder of format version 1 opens', async () => {
  const home = testFolder();
  cpSync(fileURLToPath(new URL('../data/home-v1', import.meta.url)), home, { recursive: true });
  const api = open(home);
  expect(await api.invoke('preferences.get', {})).toEqual({ theme: 'dark', language: 'ru' });
  expect(await api.invoke('connections.list', {})).toMatchObject([
    {
      name: 'warehouse',
      environment: 'production',
      settings: { host: 'gp.example', ssh: { auth: 'agent' } },
    },
    { name: 'sample', sample: true },
  ]);
  expect(await api.invoke('saved.list', {})).toMatchObject([
    {
      name: 'orders',
      spec: { source: { path: resolve(home, 'orders.csv') }, mapping: [{ target: 'id' }, { target: null }] },
    },
  ]);
  await api.invoke('marks.settle', { name: 'orders', outcome: 'committed' });
  expect(await api.invoke('marks.list', {})).toMatchObject([
    { mark: { value: '110' }, history: [{ by: 'user' }, { value: '50' }] },
  ]);
  const [{ id }] = await api.invoke('runs.list', {});
  expect(await api.invoke('runs.get', { id })).toMatchObject({
    plan: { route: 'copy' },
    result: { rowsWritten: 3 },
  });
  expect(api.ofKind('notice')).toEqual([]);
});
