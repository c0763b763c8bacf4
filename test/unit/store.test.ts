import { build } from 'esbuild';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { beforeAll, describe, expect, it } from 'vitest';
import * as z from 'zod';
import { HistoryStore, newRunId } from '../../core/store/history-store';
import { takeLock } from '../../core/store/locks';
import { createMarkStore } from '../../core/store/mark-store';
import { shortHash, thisOwner } from '../../core/store/owner';
import { sharedDocument } from '../../core/store/shared-document';
import { startProgram, testFolder } from '../support/cli';

let script;
beforeAll(async () => {
  const folder = mkdtempSync(join(tmpdir(), 'plumline-test-'));
  script = join(folder, 'store-process.mjs');
  const entry = fileURLToPath(new URL('../support/store-process.ts', import.meta.url));
  await build({ entryPoints: [entry], outfile: script, bundle: true, platform: 'node', format: 'esm' });
  return () => rmSync(folder, { recursive: true });
});

const other = (home, action) => startProgram(process.execPath, [script, home, action], { cwd: home });
const soon = { timeout: 30_000, interval: 10 };

async function ready(home, action) {
  const running = other(home, action);
  await expect.poll(() => running.output.stdout, soon).toContain('ready');
  return () => running.child.kill('SIGKILL') && running.ended;
}

function counterIn(home) {
  const warnings = [];
  const counter = { name: 'counter.json', schema: z.object({ count: z.number() }), empty: { count: 0 } };
  return {
    ...sharedDocument(home, counter, (warning) => warnings.push(warning.code)),
    warnings,
    path: join(home, counter.name),
  };
}

const keptIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.includes('.damaged-'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))
    .sort();

describe('a stored file', () => {
  it('loses no change made by three processes at once', async () => {
    const home = testFolder();
    const ends = await Promise.all([1, 2, 3].map(() => other(home, 'count').ended));
    expect(ends.map(({ status }) => status)).toEqual([0, 0, 0]);
    expect(await counterIn(home).read()).toEqual({ count: 60 });
  });

  it('is whole, and free to change, after its writer is killed', async () => {
    const home = testFolder();
    const counter = counterIn(home);
    for (let round = 1; round <= 3; round++) {
      await (
        await ready(home, 'rewrite')
      )();
      await counter.update(({ count }) => ({ count: count + 1 }));
      expect((await counter.read()).count).toBeGreaterThanOrEqual(round * 2);
    }
    expect([counter.warnings, readdirSync(join(home, 'locks'))]).toEqual([[], []]);
  });

  it('is kept aside each time it is damaged', async () => {
    const home = testFolder();
    const counter = counterIn(home);
    const damage = ['', '{"count": 5}', '{"version": 1, "cou', '{"version": 1, "count": "5"}'];
    for (const text of damage) {
      writeFileSync(counter.path, text);
      await counter.update(({ count }) => ({ count: count + 1 }));
      expect(await counter.read()).toEqual({ count: 1 });
    }
    expect(keptIn(home)).toEqual(damage.sort());
    expect(counter.warnings).toEqual(damage.map(() => 'damaged-file'));
  });

  it('from a newer version is refused and left as it is', async () => {
    const counter = counterIn(testFolder());
    writeFileSync(counter.path, '{"version": 2}');
    await expect(counter.read()).rejects.toMatchObject({ code: 'newer-format' });
    await expect(counter.update((same) => same)).rejects.toMatchObject({ code: 'newer-format' });
    expect(readFileSync(counter.path, 'utf8')).toBe('{"version": 2}');
  });

  it('names the place when the data folder cannot be used', async () => {
    const home = join(testFolder(), 'a-file');
    writeFileSync(home, '');
    await expect(counterIn(home).update((same) => same)).rejects.toMatchObject({
      code: 'data-folder-failed',
      message: expect.stringContaining(home),
    });
  });
});

describe('a lock', () => {
  function claimBy(home, owner) {
    mkdirSync(join(home, 'locks'));
    const path = join(home, 'locks', `${shortHash('key')}.${owner}.0123abcd`);
    writeFileSync(path, '');
    return path;
  }

  it('of another machine is respected until its heartbeat has stopped', async () => {
    const home = testFolder();
    const claim = claimBy(home, 'elsewhere-1-1');
    expect(await takeLock(home, 'key', 0)).toBeUndefined();
    utimesSync(claim, 0, 0);
    expect(await takeLock(home, 'key', 0)).toBeDefined();
  });

  it.runIf(process.platform === 'linux')(
    'is taken from a dead process whose id is in use again',
    async () => {
      const home = testFolder();
      claimBy(home, thisOwner.replace(/\d+$/, '1'));
      expect(await takeLock(home, 'key', 0)).toBeDefined();
    },
  );
});

describe('a mark', () => {
  const at = (value, name = 'orders') => ({
    name,
    type: 'integer',
    value,
    entity: 'orders',
    expression: 'id',
  });
  const intent = (value) => ({
    mark: at(value),
    receipt: { id: '7' },
    target: { kind: 'database', name: 'dwh' },
  });

  it('moves only with a commit, and keeps its history', async () => {
    const marks = createMarkStore(testFolder());
    const lock = await marks.lock('orders');
    await lock.intend(intent('9007199254740993'));
    await lock.settle('committed');
    await lock.intend(intent('9007199254740999'));
    await lock.settle('rolled-back');
    await lock.release();
    expect(await marks.get('orders')).toEqual({
      name: 'orders',
      mark: at('9007199254740993'),
      history: [expect.anything()],
    });

    await marks.set(at('5'), 'user');
    await marks.reset('orders');
    const { mark, history } = await marks.get('orders');
    expect(mark).toBeUndefined();
    expect(history.map(({ value, by }) => `${by} ${value}`)).toEqual([
      'user null',
      'user 5',
      'run 9007199254740993',
    ]);
  });

  it('is held by one process at a time, and a killed one leaves its intent to the next', async () => {
    const home = testFolder();
    const marks = createMarkStore(home);
    const kill = await ready(home, 'intend');
    await expect(marks.lock('orders')).rejects.toMatchObject({ code: 'mark-in-use' });
    await expect(marks.set(at('1'), 'user')).rejects.toMatchObject({ code: 'mark-in-use' });
    await kill();
    expect((await marks.lock('orders')).record).toEqual({
      name: 'orders',
      intent: intent('50'),
      history: [],
    });
  });

  it('goes to exactly one of several runs that start together', async () => {
    const marks = createMarkStore(testFolder());
    const tries = await Promise.allSettled([1, 2, 3].map(() => marks.lock('orders')));
    expect(tries.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected', 'rejected']);
  });

  it('is not written by a run that has lost its hold', async () => {
    const home = testFolder();
    const lock = await createMarkStore(home).lock('orders');
    rmSync(join(home, 'locks'), { recursive: true });
    await expect(lock.intend(intent('1'))).rejects.toMatchObject({ code: 'mark-in-use' });
  });

  it('that is damaged stops every run until it is set, rather than starting over', async () => {
    const home = testFolder();
    const marks = createMarkStore(home);
    await marks.set(at('5'), 'user');
    writeFileSync(join(home, 'marks', readdirSync(join(home, 'marks'))[0]), 'torn');
    await expect(marks.lock('orders')).rejects.toMatchObject({ code: 'damaged-mark' });
    await expect(marks.lock('orders')).rejects.toMatchObject({ code: 'damaged-mark' });
    await marks.set(at('7'), 'user');
    expect((await marks.lock('orders')).record.mark).toEqual(at('7'));
    expect(keptIn(join(home, 'marks'))).toEqual(['torn']);
  });

  it('may have any name', async () => {
    const home = testFolder();
    const marks = createMarkStore(home);
    const names = ['../up', 'Orders', 'orders', 'заказы', 'счета', 'x'.repeat(1000)];
    for (const name of names) await marks.set(at('1', name), 'user');
    expect((await marks.list()).map(({ name }) => name).sort()).toEqual(names.sort());
    expect(readdirSync(home).sort()).toEqual(['locks', 'marks']);
  });
});

describe('the history', () => {
  it("neither shows nor clears another process's run until that process has died", async () => {
    const home = testFolder();
    const history = new HistoryStore(home, z.any(), expect.unreachable);
    const id = newRunId(new Date());
    const kill = await ready(home, id);
    await expect.poll(() => history.ids(), soon).toEqual([id]);
    await history.clear();
    expect(await history.ended(id)).toBeUndefined();
    await kill();
    expect(await history.ended(id)).toEqual({ id });
  });

  it('keeps the latest 500 runs', async () => {
    const home = testFolder();
    const history = new HistoryStore(home, z.any(), expect.unreachable);
    const ids = Array.from({ length: 503 }, (_, second) => newRunId(new Date(second * 1000)));
    mkdirSync(join(home, 'history'));
    for (const id of ids.slice(0, -1)) {
      writeFileSync(join(home, 'history', `${id}.json`), JSON.stringify({ version: 1, id, result: {} }));
    }
    const journal = history.open(ids.at(-1));
    journal.write({ id: ids.at(-1), result: {} });
    await journal.close();
    expect(await history.ids()).toEqual(ids.slice(3).reverse());
  });
});
