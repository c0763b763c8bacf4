import { describe, expect, it, onTestFinished } from 'vitest';
import { withSession } from '../../core/databases/sessions';
import { budget } from '../../core/guards/budget';
import { connectTo, realServers, useDatabase } from '../support/databases';
import { codesOf, connectionOf, file, run, succeed, textOf } from '../support/run';

const PATIENT = { timeout: 30_000 };
const NEVER = new AbortController().signal;

describe.each(realServers())('connection guards on %s', (server) => {
  const db = useDatabase(server);
  const numbers = (count) => db.table('id int', `SELECT generate_series(1, ${count})`);
  const sum = (table) => db.value(`SELECT sum(id) FROM ${table}`);
  const sessionsOf = async (role, condition = 'true') =>
    Number(
      await db.value(`SELECT count(*) FROM pg_stat_activity WHERE usename = '${role.name}' AND ${condition}`),
    );

  async function limitedRole(limit, ...tables) {
    const role = await db.role(`CONNECTION LIMIT ${limit}`);
    await db.query(`GRANT ALL ON ${tables.join(', ')} TO ${role.name}`);
    return { ...role, end: (table, more) => db.end(table, { connection: role.url, ...more }) };
  }

  /** Starts a run, and tells the stages that it has been through. */
  function start(spec, options = {}) {
    const stages = [];
    const result = run(spec, { ...options, onEvent: ({ stage }) => stage && stages.push(stage) });
    return { result, reaches: (stage) => expect.poll(() => stages, PATIENT).toContain(stage) };
  }

  it("lower a plan to the role's limit, and give the numbers", async () => {
    const table = await numbers(100);
    const role = await limitedRole(3, table);
    const source = role.end(table, { partitions: { count: 8, column: 'id' } });
    const result = await succeed({ source, target: file(), route: 'copy', maxConnections: 8 });
    expect(result.warnings.find(({ code }) => code === 'connections-lowered').message.en).toMatch(
      /wants 8 .* gets 3 .*role: 1 of 3/,
    );
    expect([result.rowsWritten, result.plan.connections]).toEqual([100, 3]);
    expect(result.connections).toBeLessThanOrEqual(3);
  });

  it('leave room on the server for other people, warn above 30 and refuse 100', async () => {
    const source = db.end(await numbers(10), { partitions: { count: 99, column: 'id', mode: 'mod' } });
    const plan = (maxConnections) =>
      run({ source, target: file(), route: 'copy', maxConnections }, { dryRun: true });
    expect(codesOf(await plan(30))).not.toContain('many-connections');
    expect(codesOf(await plan(31))).toContain('many-connections');
    expect((await plan(100)).error.code).toBe('connections-refused');

    const greedy = await plan(99);
    const { max, used, reserved } = greedy.plan.source.budget.limits.server;
    expect(greedy.plan.connections - 1).toBeLessThan(max - used - reserved - 1);
  });

  it("queue a run behind a preview under the user's own cap, where it can be cancelled", async () => {
    const table = await numbers(3);
    const capped = connectionOf(db.url, { settings: { maxConnections: 1 } });
    const spec = () => ({ source: db.end(table, { connection: 'capped' }), target: file() });
    const aborter = new AbortController();

    const waiting = await withSession(capped, NEVER, async () => {
      const [patient, impatient] = [NEVER, aborter.signal].map((signal) =>
        start(spec(), { signal, connections: { capped } }),
      );
      await Promise.all([patient.reaches('queued'), impatient.reaches('queued')]);
      expect(budget.viewOf(capped)).toMatchObject({ held: 1, waiting: 2 });
      aborter.abort();
      expect((await impatient.result).status).toBe('cancelled');
      return patient;
    });
    expect(await waiting.result).toMatchObject({ status: 'done', rowsWritten: 3 });
    expect(budget.viewOf(capped)).toMatchObject({ held: 0, waiting: 0 });
  });

  it('let runs in opposite directions finish, with one connection on each side', async () => {
    const tables = [await numbers(100), await numbers(0), await numbers(10), await numbers(0)];
    const [east, west] = [await limitedRole(1, ...tables), await limitedRole(1, ...tables)];
    const there = { source: east.end(tables[0]), target: west.end(tables[1]) };
    const back = { source: west.end(tables[2]), target: east.end(tables[3]) };
    await Promise.all([there, back, there, back].map((spec) => succeed(spec)));
    expect([await sum(tables[1]), await sum(tables[3])]).toEqual(['10100', '110']);
  });

  it('let a role with one connection copy within its database, by partitions and in batches', async () => {
    const [source, target] = [await numbers(100), await numbers(0)];
    const role = await limitedRole(1, source, target);
    const result = await succeed({
      source: role.end(source, { partitions: { count: 4, column: 'id' } }),
      target: role.end(target),
      strategy: { kind: 'incremental-batch', hwm: 'id', step: '60' },
    });
    expect([await sum(target), result.connections]).toEqual(['5050', 1]);
    expect(codesOf(result)).toContain('one-connection');
  });

  it('let a role with one connection cancel its statement on the server', async () => {
    const table = await numbers(1);
    const role = await limitedRole(1, table);
    const aborter = new AbortController();
    const source = role.end(table, { where: `pg_sleep(600 * id)::text = ''` });
    const result = run({ source, target: file(), route: 'copy' }, { signal: aborter.signal });
    await expect.poll(() => sessionsOf(role, `state = 'active' AND query LIKE 'COPY%'`), PATIENT).toBe(1);
    aborter.abort();
    expect((await result).status).toBe('cancelled');
    await expect.poll(() => sessionsOf(role), PATIENT).toBe(0);
  });

  it('back off while someone else has the last connection', async () => {
    const table = await numbers(1);
    const role = await limitedRole(1, table);
    const other = await connectTo(role.url);
    const target = file();
    const { result, reaches } = start({ source: role.end(table), target });
    await reaches('queued').finally(() => other.end());
    expect([(await result).status, textOf(target)]).toEqual(['done', 'id\n1\n']);
  });

  it('go on with fewer when connections are taken after the plan was made', async () => {
    const table = await numbers(100);
    const role = await limitedRole(3, table);
    const [blocker, others] = [await connectTo(db.url), []];
    onTestFinished(() => Promise.all([blocker, ...others].map((client) => client.end())));
    // The run stops at the lock of its target, after it has planned and before it reads.
    const target = await numbers(0);
    await blocker.query(`BEGIN; LOCK TABLE ${target} IN SHARE MODE`);
    const where = `pg_sleep((id <= 3)::int * 0.3)::text = ''`;
    const { result, reaches } = start({
      source: role.end(table, { route: 'copy', where, partitions: { count: 3, column: 'id', mode: 'mod' } }),
      target: db.end(target),
    });
    await reaches('moving');
    others.push(await connectTo(role.url), await connectTo(role.url));
    await blocker.query('ROLLBACK');

    const { plan, warnings } = await result;
    expect([await sum(target), plan.source.read.connections]).toEqual(['5050', 3]);
    expect(warnings.map(({ message }) => message.en).join()).toContain('goes on with fewer');
  });
});
