import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest';
import { openEndpoint } from '../../core/gpfdist/open-endpoint';
import { openLink } from '../../core/network/open-link';
import { knownKeys } from '../../core/network/ssh/known-hosts';
import { blocksOf, freePort, isListening, numberedRows, occupyPort } from '../support/endpoint';
import { readLoad } from '../support/segment-client';
import { available } from '../support/skip';
import { hasSshd, sshdHasPasswords, startSshd } from '../support/sshd';

describe('known_hosts', () => {
  it.each([
    ['etl,bastion.example', 22, true],
    ['*.EXAMPLE', 22, true],
    ['*.example,!bastion.*', 22, false],
    ['bastion-example', 22, false],
    ['bastion.example', 2222, false],
    ['[bastion.exampl?]:2222', 2222, true],
    ['# bastion.example', 22, false],
    ['@cert-authority *', 22, false],
  ])('with "%s" lists bastion.example at port %i: %s', (hosts, port, listed) => {
    expect(knownKeys(`${hosts} ssh-ed25519 AAAA\r\n`, 'bastion.example', port)).toHaveLength(Number(listed));
  });
});

describe.runIf(available('SSH tunnels', hasSshd, 'install openssh-server'))(
  'a link through a real sshd',
  () => {
    const echo = createServer({ allowHalfOpen: true }, (socket) => socket.on('error', () => {}).pipe(socket));
    let sshd, strict, home;

    beforeAll(async () => {
      [sshd, strict] = await Promise.all([startSshd(), startSshd('AllowTcpForwarding local')]);
      await once(echo.listen(0, '127.0.0.1'), 'listening');
    });
    afterAll(() => Promise.all([sshd.stop(), strict.stop(), echo.close()]));
    beforeEach(() => {
      home = mkdtempSync(join(sshd.folder, 'home-'));
      mkdirSync(join(home, '.ssh'));
      vi.stubEnv('HOME', home).stubEnv('SSH_AUTH_SOCK', undefined);
    });
    afterEach(() => vi.unstubAllEnvs());

    async function open(
      ssh = {},
      secrets = {},
      { host = '127.0.0.1', port = echo.address().port, signal = new AbortController().signal } = {},
    ) {
      const settings = {
        engine: 'greenplum',
        host,
        port,
        ssh: { ...sshd.hop, ...ssh },
      } as const;
      const link = await openLink({ name: 'tunnelled', settings, secrets }, signal);
      onTestFinished(() => link.close());
      return link;
    }

    async function expectEcho(link, bytes = 16) {
      const sent = randomBytes(bytes);
      expect((await buffer(connect(link.port, link.host).end(sent))).equals(sent)).toBe(true);
    }

    const expectFailure = (opening, code: string, place = {}) =>
      expect(opening).rejects.toMatchObject({ notice: { code, place } });
    const knowHosts = (line: string) => writeFileSync(join(home, '.ssh', 'known_hosts'), `${line}\n`);
    const listed = () => `[127.0.0.1]:${sshd.hop.port}`;

    it('carries megabytes both ways, on several connections at once', async () => {
      const link = await open();
      await Promise.all([expectEcho(link, 8e6), expectEcho(link, 8e6), expectEcho(link)]);
    });

    it('unlocks a key with its passphrase, and says when it cannot', async () => {
      const locked = { keyFile: sshd.lockedKey.file };
      await expectEcho(await open(locked, { ssh: sshd.passphrase }));
      await expectFailure(open(locked), 'key-locked', { field: 'ssh.keyFile' });
      await expectFailure(open(locked, { ssh: 'wrong' }), 'key-locked');
      await expectFailure(open({ keyFile: `${locked.keyFile}.pub` }), 'key-invalid');
      await expectFailure(open({ keyFile: sshd.strangeKey.file }), 'ssh-login-failed');
    });

    it.runIf(available('SSH passwords', sshdHasPasswords, 'run as root on Linux'))(
      'logs in with a password, and does not lend that login to a wrong one',
      async () => {
        await expectEcho(await open({ auth: 'password' }, { ssh: sshd.password }));
        await expectFailure(open({ auth: 'password' }, { ssh: 'wrong' }), 'ssh-login-failed');
        await expectFailure(open({ auth: 'password' }), 'ssh-password-required');
      },
    );

    it("logs in with an agent's key", async () => {
      const socket = join(home, 'agent');
      await expectFailure(open({ auth: 'agent' }), 'ssh-no-agent');
      vi.stubEnv('SSH_AUTH_SOCK', socket);
      await expectFailure(open({ auth: 'agent' }), 'ssh-no-agent');
      const agent = spawn('ssh-agent', ['-D', '-a', socket], { stdio: 'ignore' });
      onTestFinished(() => void agent.kill());
      await vi.waitUntil(() => existsSync(socket), 20_000);
      execFileSync('ssh-add', ['-q', sshd.strangeKey.file, sshd.hop.keyFile]);

      await expectEcho(await open({ auth: 'agent', keyFile: undefined }));
    });

    it('goes through a jump host, whose key is verified too', async () => {
      const jump = { ...strict.hop, keyFile: strict.lockedKey.file };
      await expectEcho(await open({ jump }, { jump: strict.passphrase }), 4e6);
      await expectFailure(open({ jump: { ...strict.hop, hostKey: undefined } }), 'ssh-host-unknown', {
        field: 'ssh.jump.hostKey',
        value: strict.hop.hostKey,
      });
    });

    it('shows the fingerprint of an unknown or a changed host, and does not try to log in', async () => {
      const shown = { field: 'ssh.hostKey', value: sshd.hop.hostKey };
      const user = 'never-named';
      await expectFailure(open({ user, hostKey: undefined }), 'ssh-host-unknown', shown);
      await expectFailure(open({ user, hostKey: strict.hop.hostKey }), 'ssh-host-changed', shown);
      knowHosts(`${listed()} ${strict.hostKey.publicKey}`);
      await expectFailure(open({ user, hostKey: undefined }), 'ssh-host-changed', shown);
      knowHosts(`@revoked * ${sshd.hostKey.publicKey}`);
      await expectFailure(open({ user }), 'ssh-host-changed');
      expect(sshd.log()).not.toContain(user);
    });

    it("trusts a hashed known_hosts that lists only the host's less preferred key", async () => {
      knowHosts(`${listed()} ${sshd.secondHostKey.publicKey}`);
      execFileSync('ssh-keygen', ['-H', '-f', join(home, '.ssh', 'known_hosts')], { stdio: 'ignore' });
      await expectEcho(await open({ hostKey: undefined }));
    });

    it("reaches a server's Unix socket on the SSH host", async () => {
      const path = join(sshd.folder, '.s.PGSQL.5432');
      const local = createServer((socket) => echo.emit('connection', socket)).listen({
        path,
        writableAll: true,
      });
      onTestFinished(() => void local.close());
      await expectEcho(await open({}, {}, { host: sshd.folder, port: 5432 }));
    });

    it('tells an absent SSH host from a database that it cannot reach', async () => {
      const port = await freePort();
      await expectFailure(open({ port }), 'ssh-unreachable');
      await expectFailure(open({}, {}, { port }), 'ssh-forward-failed');
    });

    it('gives up at once when cancelled while the host says nothing', async () => {
      const silent = await occupyPort();
      onTestFinished(() => void silent.free());
      const opening = open({ port: silent.port }, {}, { signal: AbortSignal.timeout(50) });
      await expect(opening).rejects.toMatchObject({ name: 'TimeoutError' });
    });

    it('shares one login among sessions, and ends it with the last', async () => {
      const own = await startSshd();
      onTestFinished(own.stop);
      const [first, second] = await Promise.all([open(own.hop), open(own.hop)]);
      await first.close();
      await expectEcho(second);
      await second.close();

      await vi.waitUntil(() => own.log().includes('Disconnected from user'), 20_000);
      expect(own.log().match(/Accepted publickey/g)).toHaveLength(1);
      expect([await isListening(first.port), await isListening(second.port)]).toEqual([false, false]);
    });

    describe('that carries gpfdist', () => {
      async function carried(hop, ports?: string) {
        const { carrier } = await open({ ...hop, carryGpfdist: true });
        const endpoint = await openEndpoint({ settings: { ports }, segmentHosts: ['localhost'], carrier });
        onTestFinished(() => endpoint.close());
        return endpoint;
      }

      it('serves all transfers at one allowed port of the SSH host, for as long as they last', async () => {
        const [busy, port] = [await occupyPort(), await freePort()];
        onTestFinished(() => void busy.free());
        const ports = `${port},${busy.port}`;
        const [first, second] = [await carried(sshd.hop, ports), await carried(sshd.hop, ports)];
        expect([first.address.port, second.address.port]).toEqual([port, port]);
        await first.close();

        const rows = numberedRows(1, 100_000);
        expect((await readLoad(second.serveLoad(blocksOf(rows)).url)).text === rows).toBe(true);

        await second.close();
        await expect.poll(() => isListening(port), { timeout: 20_000 }).toBe(false);
      });

      it('skips a port that is busy there', async () => {
        const [busy, port] = [await occupyPort(), await freePort()];
        onTestFinished(() => void busy.free());
        expect((await carried(sshd.hop, `${busy.port},${port}`)).address.port).toBe(port);
      });

      it('gives the lines for sshd_config when the host refuses', async () => {
        await expect(carried(strict.hop)).rejects.toMatchObject({
          notice: { code: 'ssh-carry-refused', fix: expect.stringContaining('GatewayPorts') },
        });
      });
    });
  },
);
