import { describe, expect, test } from 'vitest';
import { checkConnection } from '../../core/databases/check';
import { hasGreenplum, uniqueName, useDatabase } from '../support/databases';
import { codesOf, connectionOf, file, run, succeed, textOf } from '../support/run';
import { useStandIn } from '../support/stand-in/use-stand-in';

const BIG = `id,note\n${Array.from({ length: 100_000 }, (_, n) => `${n},a row of some length to make the file big\n`).join('')}`;
const SMALL = 'id,note\n1,a\n';

describe.each(['stand-in', ...(hasGreenplum('choosing routes on a real Greenplum') ? ['greenplum'] : [])])(
  '%s',
  (server) => {
    const db = server === 'stand-in' ? useStandIn() : useDatabase(server);

    test('auto takes gpfdist for much data, and every segment shows its own figures', async () => {
      const table = await db.table('id integer, note text', undefined, 'DISTRIBUTED BY (id)');
      let last;
      const onEvent = (event) => (last = event.progress ?? last);
      const total = (segments) => segments.reduce((rows, segment) => rows + segment.rows, 0);

      expect((await succeed({ source: file(BIG), target: db.end(table) }, { onEvent })).route).toBe(
        'gpfdist',
      );
      expect(last.segments.target.map(({ id }) => id)).toEqual([0, 1, 2]);
      expect(total(last.segments.target)).toBe(100_000);

      expect(await succeed({ source: db.end(table), target: file() }, { onEvent })).toMatchObject({
        route: 'gpfdist',
        connections: 1,
      });
      expect(total(last.segments.source)).toBe(100_000);
    });

    test('auto takes COPY for little data, unless the user has said where segments call', async () => {
      const spec = { source: file(SMALL), target: db.end(uniqueName('t')) };
      expect((await succeed(spec)).plan).toMatchObject({
        route: 'copy',
        reason: { en: expect.stringContaining('small') },
      });
      expect(
        (await succeed({ ...spec, gpfdist: { host: { mode: 'address', address: '127.0.0.1' } } })).route,
      ).toBe('gpfdist');
    });

    test('without the right, auto says why it uses COPY, and a named route gives the GRANT', async () => {
      const table = await db.table('id integer, note text');
      const role = await db.role();
      await db.query(`GRANT ALL ON ${table} TO ${role.name}`);
      const spec = { source: file(SMALL), target: db.end(table, { connection: role.url }) };

      const { error } = await run({ ...spec, route: 'gpfdist' });
      expect(error.fix).toBe(`ALTER ROLE ${role.name} CREATEEXTTABLE(type='readable', protocol='gpfdist');`);
      const result = await succeed(spec);
      expect([result.route, ...codesOf(result)]).toEqual(['copy', 'gpfdist-unavailable']);

      await db.query(error.fix);
      await succeed({ ...spec, route: 'gpfdist' });
      expect(await db.rows(table)).toHaveLength(2);
      expect((await run({ source: spec.target, target: file(), route: 'gpfdist' })).error.fix).toContain(
        `type='writable'`,
      );
    });

    test('the checklist passes for a superuser, and tells a plain role what to ask for', async () => {
      const check = async (url) => {
        const lines = {};
        for await (const line of checkConnection(connectionOf(url), new AbortController().signal))
          lines[line.id] = line;
        return lines;
      };
      const passed = Object.values(await check(db.url)).filter(({ status }) => status === 'passed');
      expect(passed.map(({ id }) => id).sort()).toEqual([
        'connections',
        'gpfdist-in',
        'gpfdist-out',
        'login',
        'reach',
        'rights',
        'segments',
        'version',
      ]);

      const lines = await check((await db.role()).url);
      expect(lines['gpfdist-out']).toMatchObject({
        status: 'failed',
        notice: { fix: expect.stringContaining('writable') },
      });
      expect(lines.rights.notice.fix.split('\n')).toHaveLength(2);
      expect(await db.leftovers()).toEqual({ sessions: 0, tables: 0 });
    });

    test('gpfdist refuses a query whose order it would lose', async () => {
      const { error } = await run({
        source: db.end(undefined, { query: 'SELECT 1 ORDER BY 1' }),
        target: file(),
        route: 'gpfdist',
      });
      expect(error.message.en).toContain('ORDER BY');
    });

    test('on-segment refuses in the plan what it cannot place', async () => {
      const refusal = async (target) =>
        (await run({ source: file(SMALL), target, route: 'on-segment' }, { dryRun: true })).error.message.en;
      expect(
        await refusal(db.end(await db.table('id float8, note text', undefined, 'DISTRIBUTED BY (id)'))),
      ).toContain('id of type float8');
      expect(
        await refusal(
          db.end(await db.table('k serial, id integer, note text', undefined, 'DISTRIBUTED BY (k)')),
        ),
      ).toContain('column k');
      expect(await refusal(db.end(uniqueName('t'), { distribution: 'replicated' }))).toContain('replicated');

      const table = await db.table('id integer, note text');
      const role = await db.role();
      await db.query(`GRANT ALL ON ${table} TO ${role.name}`);
      expect(await refusal(db.end(table, { connection: role.url }))).toContain('superuser');
    });

    test('a batched read goes by gpfdist, window after window', async () => {
      const table = await db.table('id integer', 'SELECT generate_series(1, 25)');
      const target = file();
      const strategy = { kind: 'snapshot-batch', hwm: 'id', step: '10' };
      expect((await succeed({ source: db.end(table), target, route: 'gpfdist', strategy })).batches).toEqual([
        11, 10, 4,
      ]);
      expect(textOf(target).split('\n')).toHaveLength(27);
    });
  },
);
