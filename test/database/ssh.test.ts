import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { hasGreenplum, useDatabase } from '../support/databases';
import { freePort, isListening } from '../support/endpoint';
import { expectRoundTrip, runVia, SAMPLE_COLUMNS } from '../support/round-trip';
import { connectionOf, file, run } from '../support/run';
import { available } from '../support/skip';
import { hasSshd, sshdHasPasswords, startSshd } from '../support/sshd';
import { useStandIn } from '../support/stand-in/use-stand-in';

describe.runIf(available('transfers through SSH', hasSshd, 'Install openssh-server'))(
  'through a real sshd',
  () => {
    let sshd, jump;
    beforeAll(async () => {
      [sshd, jump] = await Promise.all([startSshd('GatewayPorts clientspecified'), startSshd()]);
    });
    afterAll(() => Promise.all([sshd.stop(), jump.stop()]));

    describe('PostgreSQL', () => {
      const db = useDatabase('postgres');

      test('takes and gives rows by way of a jump host, with a secret for each', async () => {
        const first = sshdHasPasswords ? { auth: 'password' } : {};
        const ssh = { ...sshd.hop, keyFile: sshd.lockedKey.file, jump: { ...jump.hop, ...first } };
        const secrets = { ssh: sshd.passphrase, jump: jump.password };
        const results = await expectRoundTrip(db, { settings: { ssh }, secrets });
        for (const secret of Object.values(secrets)) expect(JSON.stringify(results)).not.toContain(secret);
      });

      test('is not touched when the host shows another key', async () => {
        const settings = { ssh: { ...sshd.hop, hostKey: jump.hop.hostKey } };
        const target = db.end('intercepted', { connection: 'tested' });
        const { error } = await runVia(db.url, { settings }, { source: file('id\n1\n'), target });
        expect(error?.code).toBe('ssh-host-changed');
        expect(await db.exists('intercepted')).toBe(false);
      });

      test('drops its statement when the transfer is cancelled', async () => {
        const cancelling = new AbortController();
        const source = { kind: 'database', connection: 'tested', query: 'SELECT pg_sleep(600)::text AS nap' };
        const connections = { tested: connectionOf(db.url, { settings: { ssh: sshd.hop } }) };
        const running = run({ source, target: file() }, { connections, signal: cancelling.signal });
        const asleep = `SELECT pid FROM pg_stat_activity WHERE datname = '${db.name}' AND wait_event = 'PgSleep'`;
        await vi.waitUntil(() => db.value(asleep), 20_000);

        cancelling.abort();

        expect((await running).status).toBe('cancelled');
        await expect.poll(() => db.value(asleep), { timeout: 10_000 }).toBeUndefined();
      });
    });

    describe.each(['the stand-in', ...(hasGreenplum() ? ['Greenplum'] : [])])('%s', (server) => {
      const db = server === 'Greenplum' ? useDatabase('greenplum') : useStandIn();

      test.each(['gpfdist', 'on-segment'])('calls back through the tunnel, loading by %s', async (route) => {
        const port = await freePort();
        const settings = { ssh: { ...sshd.hop, carryGpfdist: true }, gpfdist: { ports: `${port}` } };

        const results = await expectRoundTrip(db, { settings, write: { route } });

        expect(results.map((result) => result.route)).toEqual(['gpfdist', route]);
        await expect.poll(() => isListening(port), { timeout: 10_000 }).toBe(false);
      });

      test.runIf(process.platform === 'linux')(
        'needs GatewayPorts to call an outer address, and is told so',
        async () => {
          const gpfdist = { host: { mode: 'address', address: '127.0.0.2' } };
          const target = db.end(await db.table(SAMPLE_COLUMNS), { connection: 'tested' });
          const through = ({ hop }) =>
            runVia(
              db.url,
              { settings: { ssh: { ...hop, carryGpfdist: true }, gpfdist } },
              { source: file('id,note\n1,one\n'), target, route: 'gpfdist' },
            );

          const { error } = await through(jump);
          expect(error?.code).toBe('gpfdist-unreachable');
          expect(JSON.stringify(error)).toContain('GatewayPorts');
          expect(await through(sshd)).toMatchObject({ status: 'done', rowsWritten: 1 });
        },
      );
    });
  },
);
