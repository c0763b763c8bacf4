import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, inject, test, vi } from 'vitest';
import { startPostgres } from '../support/postgres-server';
import { createAuthority } from '../support/certificates';
import { queryOnce, withParts } from '../support/databases';
import { findProgram } from '../support/find-program';
import { runVia } from '../support/round-trip';
import { file, pathFor, textOf } from '../support/run';
import { available } from '../support/skip';
import { hasSshd, startSshd } from '../support/sshd';

const RULES = `
hostssl   all certified   127.0.0.1/32 cert
hostssl   all secure_only 127.0.0.1/32 trust
hostnossl all plain_only  127.0.0.1/32 trust
host      all certified,secure_only,plain_only 127.0.0.1/32 reject
host      all all         127.0.0.1/32 trust
`;
const ENCRYPTED = `SELECT CASE WHEN ssl THEN 'encrypted' ELSE 'plain' END AS line FROM pg_stat_ssl WHERE pid = pg_backend_pid()`;

describe.runIf(available('TLS', !!findProgram('openssl'), 'Install openssl'))('TLS to a real server', () => {
  let ours, foreign, server, home;

  beforeAll(async () => {
    [ours, foreign] = [createAuthority(), createAuthority()];
    const own = ours.issue('database', 'DNS:localhost');
    server = await startPostgres({
      settings: { ssl: 'on', ssl_ca_file: 'root.crt' },
      files: {
        'server.crt': readFileSync(own.certificate),
        'server.key': readFileSync(own.key),
        'root.crt': readFileSync(ours.rootCertificate),
        'pg_hba.conf': RULES,
      },
    });
    await queryOnce(server.url, 'CREATE USER certified; CREATE USER secure_only; CREATE USER plain_only');
  });
  afterAll(async () => {
    await server.stop();
    for (const authority of [ours, foreign]) authority.remove();
  });
  beforeEach(() => {
    home = pathFor('');
    vi.stubEnv('HOME', home).stubEnv('APPDATA', home);
  });
  afterEach(() => vi.unstubAllEnvs());

  /** `encrypted`, `plain`, or the code of the failure. */
  async function outcome(tls, { url = server.url, secrets = {}, ...settings } = {}) {
    const target = file();
    const source = { kind: 'database', connection: 'tested', query: ENCRYPTED };
    const { error } = await runVia(url, { settings: { tls, ...settings }, secrets }, { source, target });
    return error?.code ?? textOf(target).split('\n')[1];
  }
  const as = (username: string) => ({ url: withParts(server.url, { username }) });

  test.each([
    // The mode, then a server that takes: either way, only TLS, only plain, and one that has no TLS.
    ['disable', 'plain', 'login-failed', 'plain', 'plain'],
    ['allow', 'plain', 'encrypted', 'plain', 'plain'],
    ['prefer', 'encrypted', 'encrypted', 'plain', 'plain'],
    [undefined, 'encrypted', 'encrypted', 'plain', 'plain'],
    ['require', 'encrypted', 'encrypted', 'login-failed', 'tls-failed'],
  ])('the mode %s does what libpq does', async (mode, ...expected) => {
    const servers = [{}, as('secure_only'), as('plain_only'), { url: inject('postgresUrl') }];
    expect(await Promise.all(servers.map((each) => outcome(mode && { mode }, each)))).toEqual(expected);
  });

  test.each([
    ['require', 'ours', '127.0.0.1', 'encrypted'],
    ['require', 'foreign', 'localhost', 'tls-failed'],
    ['verify-ca', 'ours', '127.0.0.1', 'encrypted'],
    ['verify-ca', 'foreign', 'localhost', 'tls-failed'],
    ['verify-ca', 'no', 'localhost', 'root-certificate-needed'],
    ['verify-full', 'ours', 'localhost', 'encrypted'],
    ['verify-full', 'ours', '127.0.0.1', 'tls-failed'],
    ['verify-full', 'foreign', 'localhost', 'tls-failed'],
    ['verify-full', 'no', 'localhost', 'tls-failed'],
    ['require', 'system', 'localhost', 'tls-failed'],
  ])('%s with %s root, calling %s: %s', async (mode, root, host, expected) => {
    const roots = { ours: ours.rootCertificate, foreign: foreign.rootCertificate, system: 'system' };
    expect(await outcome({ mode, rootCertificate: roots[root] }, { host })).toBe(expected);
  });

  test('a client certificate logs in, with its key in PEM, in DER or locked', async () => {
    const pair = ours.issue('certified');
    const locked = { ...pair, key: ours.convertKey(pair.key, '-passout', 'pass:sesame') };
    const der = { ...pair, key: ours.convertKey(pair.key, '-nocrypt', '-outform', 'DER') };
    const showing = (files, secrets = {}) =>
      outcome({ mode: 'require', ...files }, { ...as('certified'), secrets });

    expect(await showing(pair)).toBe('encrypted');
    expect(await showing(der)).toBe('encrypted');
    expect(await showing(locked, { tlsKey: 'sesame' })).toBe('encrypted');
    expect(await showing(locked, { tlsKey: 'barley' })).toBe('key-locked');
    expect(await showing(locked)).toBe('key-locked');
    expect(await showing({})).toBe('login-failed');
    expect(await showing(ours.issue('another'))).toBe('login-failed');
    expect(await showing(foreign.issue('certified'))).toBe('tls-failed');
  });

  test("libpq's own files are used when none is named", async () => {
    const folder = join(home, process.platform === 'win32' ? 'postgresql' : '.postgresql');
    const { certificate, key } = ours.issue('certified');
    mkdirSync(folder, { recursive: true });
    copyFileSync(ours.rootCertificate, join(folder, 'root.crt'));
    copyFileSync(certificate, join(folder, 'postgresql.crt'));
    copyFileSync(key, join(folder, 'postgresql.key'));
    expect(await outcome({ mode: 'verify-ca' }, as('certified'))).toBe('encrypted');
  });

  test.runIf(hasSshd)(
    "through a tunnel, the name that is verified is the database's",
    async ({ onTestFinished }) => {
      const sshd = await startSshd();
      onTestFinished(sshd.stop);
      const tls = { mode: 'verify-full', rootCertificate: ours.rootCertificate };
      expect(await outcome(tls, { host: 'localhost', ssh: sshd.hop })).toBe('encrypted');
      expect(await outcome(tls, { host: '127.0.0.1', ssh: sshd.hop })).toBe('tls-failed');
    },
  );
});
