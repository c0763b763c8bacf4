import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'vitest';
import { listeningAddresses } from '../../core/gpfdist/listeners';
import { budget } from '../../core/guards/budget';
import { createMarkStore } from '../../core/store/mark-store';
import { run } from '../support/run';
import { startProxy } from './proxy';
import { ABSENT, COLUMNS, fileTarget, holding, rowsSql, tableTarget } from './targets';

const OLD = 100;
const MARK = 'orders';
const FOR_EVER = 'pg_sleep(600)';
const PATIENCE = { timeout: 15_000, interval: 25 };

export const until = (condition) => expect.poll(condition, PATIENCE).toBeTruthy();

/**
 * An incremental transfer whose earlier run took the rows up to 100, with each database behind a proxy.
 * `hold` makes it stop for good at a stage, so that a fault strikes there and nowhere else.
 */
export async function openScene(way, databases, mode, rows = 4000) {
  const folder = mkdtempSync(join(tmpdir(), 'plumline-test-'));
  const marks = createMarkStore(join(folder, 'home'));
  const sides = Object.keys(databases).filter((side) => databases[side]);
  const proxies = Object.fromEntries(
    await Promise.all(sides.map(async (side) => [side, await startProxy(databases[side].url)])),
  );
  const table = await databases.source.table(COLUMNS, rowsSql(1, rows));
  const target = databases.target
    ? await tableTarget(databases.target, proxies.target.url, mode, OLD)
    : fileTarget(folder, mode, OLD);
  const lock = await marks.lock(MARK);
  await lock.intend({
    mark: { name: MARK, type: 'integer', entity: `public.${table}`, expression: 'id', value: String(OLD) },
    receipt: {},
    target: { kind: 'file', name: '' },
  });
  await lock.settle('committed');
  await lock.release();

  const states = {
    old: mode === 'create' ? ABSENT : holding(1, OLD),
    new: holding(['append', 'upsert'].includes(mode) ? 1 : OLD + 1, rows),
  };
  const sessions = (side, more = '') =>
    `FROM pg_stat_activity WHERE datname = '${databases[side].name}' AND application_name = 'plumline' ${more}`;
  const runs = async (side, words) =>
    (await databases[side].value(
      `SELECT count(*) ${sessions(side, `AND state = 'active' AND query ~ '${words}'`)}`,
    )) !== '0';
  const last = proxies.target ?? proxies.source;

  function specWith({ hold, ...more } = {}) {
    const stuck = `CASE WHEN id = ${rows - 1} THEN ${FOR_EVER}::text ELSE note END AS note`;
    return {
      source: databases.source.end(table, {
        connection: proxies.source.url,
        columns: ['id', hold === 'moving' ? stuck : 'note'],
        route: way.from === 'greenplum' && databases.target ? 'gpfdist' : undefined,
      }),
      target: { ...target.spec, ...(hold === 'verifying' && { after: `SELECT ${FOR_EVER}` }) },
      route: way.route,
      strategy: { kind: 'incremental', hwm: 'id', hwmName: MARK },
      ...more,
    };
  }

  /** Resolves once the transfer stands at that stage. */
  const reaching = {
    connecting: () => last.loseRequest(/plumline/),
    planning: () => proxies.source.loseRequest(/MIN\(/),
    moving: () => until(() => runs('source', '^(COPY|INSERT).*pg_sleep')),
    verifying: () => until(() => runs('target', 'pg_sleep')),
    committing: () => last.loseRequest(/COMMIT\0/),
    committed: () => last.loseReply(/COMMIT\0/),
  };

  const scene = {
    folder,
    proxies,
    target,
    marks,
    specWith,
    reaching,

    /** Resolves when the transfer has come to `hold`, or at once without it. */
    async start(options = {}) {
      const canceller = new AbortController();
      const events = [];
      const emitter = new EventEmitter();
      const reached = reaching[options.hold]?.();
      const ended = run(specWith(options), {
        marks,
        signal: canceller.signal,
        onEvent: (event) => events.push(event) && emitter.emit(event.stage ?? event.kind),
      });
      const early = await Promise.race([Promise.resolve(reached).then(() => undefined), ended]);
      if (early) throw new Error(`It ended before ${options.hold}: ${early.error?.message.en}`);
      const entered = (stage) => Promise.race([once(emitter, stage), ended]);
      return { ended, events, entered, cancel: () => canceller.abort() };
    },

    terminate: (side) => databases[side].query(`SELECT pg_terminate_backend(pid) ${sessions(side)}`),

    /** `old` or `new`; anything else is a failure. */
    async state() {
      const contents = await target.contents();
      return Object.keys(states).find((state) => states[state] === contents) ?? contents;
    },

    async expectNoSessions() {
      for (const side of sides)
        await expect.poll(databases[side].leftovers, PATIENCE).toEqual({ sessions: 0, tables: 0 });
    },

    /** The target and the mark are both old or both new, and nothing else of the run remains. */
    async expectClean(state) {
      await scene.expectNoSessions();
      expect(await scene.state()).toBe(state);
      const { mark, intent } = await marks.get(MARK);
      expect({ mark: mark.value, intent }).toEqual({ mark: String(state === 'new' ? rows : OLD) });
      expect(target.strays()).toEqual([]);
      expect(listeningAddresses()).toEqual([]);
      expect(budget.views().filter(({ held, waiting }) => held + waiting > 0)).toEqual([]);
    },

    /** With the network well again, the next run leaves each row there once. */
    async expectRecovery(runAgain = (spec) => run(spec, { marks })) {
      for (const proxy of Object.values(proxies)) proxy.heal();
      // Once the new rows are there, a mode that empties or creates the target has no more to do.
      const done = (await scene.state()) === 'new' && mode !== 'upsert';
      const spec = specWith();
      const { error } = await runAgain(
        done ? { ...spec, target: { ...spec.target, ifExists: 'append' } } : spec,
      );
      expect(error).toBeUndefined();
      await scene.expectClean('new');
    },

    async close() {
      await Promise.all(Object.values(proxies).map((proxy) => proxy.close()));
      for (const side of sides) await scene.terminate(side);
      await databases.source.query(`DROP TABLE ${table}`);
      await target.drop();
      rmSync(folder, { recursive: true, force: true });
    },
  };
  return scene;
}
