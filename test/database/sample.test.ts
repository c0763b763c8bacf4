import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import pg from 'pg';
import { afterAll, describe, expect, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { isListening } from '../../core/sample/liveness';
import { startPostgres } from '../support/postgres-server';
import { startSample } from '../../core/sample/start-sample';

async function rows(login, sql) {
  const client = new pg.Client(login.settings ? { ...login.settings, ...login.secrets } : login);
  await client.connect();
  return (await client.query({ text: sql, rowMode: 'array' }).finally(() => client.end())).rows;
}

/** Runs `start` in another process, which prints what it gave and exits when its input ends. */
async function inAnotherProcess(start) {
  const contents = `
    import { startPostgres } from './test/support/postgres-server';
    import { startSample } from './core/sample/start-sample';
    console.log(JSON.stringify(await ${start}));
    process.stdin.resume();`;
  const [bundle] = buildSync({
    stdin: { contents, resolveDir: packageRoot },
    bundle: true,
    write: false,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  }).outputFiles;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', bundle.text], {
    cwd: packageRoot,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const [line] = await once(child.stdout, 'data');
  const ended = once(child, 'exit');
  return {
    started: JSON.parse(line),
    exit: () => (child.stdin.end(), ended),
    kill: () => (child.kill('SIGKILL'), ended),
  };
}

describe('a throwaway server', () => {
  test('takes settings, wants its password, keeps rows over a crash and leaves nothing', async () => {
    const server = await startPostgres({ settings: { max_connections: 17 } });
    const login = { connectionString: server.url };
    expect(await rows(login, `SELECT current_setting('max_connections'), lower('Я')`)).toEqual([['17', 'я']]);
    const wrong = { connectionString: server.url.replace(server.password, 'wrong') };
    await expect(rows(wrong, 'SELECT 1')).rejects.toMatchObject({ code: '28P01' });
    await rows(login, 'CREATE TABLE kept AS SELECT 1 AS id');
    await server.restart('immediate');
    expect(await rows(login, 'TABLE kept')).toEqual([[1]]);
    await server.stop();
    expect([await isListening(server.port), existsSync(server.dataDirectory)]).toEqual([false, false]);
  });

  test('that a killed process left is removed by the next, whose own ends with it', async () => {
    const killed = await inAnotherProcess('startPostgres()');
    await killed.kill();
    const next = await inAnotherProcess('startPostgres()');
    await next.exit();
    for (const { port, dataDirectory } of [killed.started, next.started]) {
      expect([await isListening(port), existsSync(dataDirectory)]).toEqual([false, false]);
    }
  });
});

describe('the sample database, in a private folder', () => {
  const home = mkdtempSync(join(tmpdir(), "plumline sample's дом-"));
  const folder = join(home, 'sample');
  const startElsewhere = () => inAnotherProcess(`startSample(${JSON.stringify(folder)})`);
  afterAll(() => rmSync(home, { recursive: true }));

  test('is made once when two processes start together, and stops with the last of them', async () => {
    const [other, sample] = await Promise.all([startElsewhere(), startSample(folder)]);
    expect(other.started.settings).toEqual(sample.settings);
    await sample.stop();
    const counts = `SELECT count(*)::int FROM sales.orders UNION ALL
      SELECT count(DISTINCT name)::int FROM sales.customers UNION ALL SELECT count(*)::int FROM sales.products`;
    expect((await rows(sample, counts)).flat().sort((a, b) => a - b)).toEqual([60, 1000, 50_000]);
    await other.exit();
    expect(await isListening(sample.settings.port!)).toBe(false);
  });

  test('keeps what was loaded, and is taken over from a process that was killed', async () => {
    const other = await startElsewhere();
    await rows(other.started, 'CREATE TABLE staging.mine AS SELECT 7 AS id');
    await other.kill();
    await (await startSample(folder)).stop();
    expect(await isListening(other.started.settings.port)).toBe(false);
    const sample = await startSample(folder);
    expect(await rows(sample, 'TABLE staging.mine')).toEqual([[7]]);
    await sample.stop();
  });

  test('starts over a lock file whose process id is now another program’s', async () => {
    writeFileSync(join(folder, 'server', 'data', 'postmaster.pid'), `${process.pid}\n${folder}\n0\n1\n`);
    const sample = await startSample(folder);
    expect(await rows(sample, 'SELECT count(*) > 0 FROM sales.monthly_revenue')).toEqual([[true]]);
    expect(readFileSync(sample.files[0], 'utf8').split('\n')).toHaveLength(1002);
    await sample.stop();
  });

  test('is refused, and left as it is, when a newer version made it', async () => {
    writeFileSync(join(folder, 'access.json'), '{"version":2}');
    await expect(startSample(folder)).rejects.toThrow(/newer/);
    expect(readFileSync(join(folder, 'access.json'), 'utf8')).toBe('{"version":2}');
  });
});
