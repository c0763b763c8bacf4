import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { shellQuote } from '../../core/api/flags/shell-quote';
import { cli, cliJson, cliPath, everythingIn, startProgram, testFolder } from '../support/cli';
import { hasGreenplum, useDatabase, withParts } from '../support/databases';
import { available } from '../support/skip';

describe('a password', () => {
  const db = useDatabase();
  const bare = (url) => withParts(url, { password: '' });
  const read = (url) => [
    'copy',
    '--from',
    url,
    '--query',
    'select 1 as id',
    '--to',
    'out.csv',
    '--if-exists',
    'append',
  ];

  it('is in nothing that is printed or stored', async () => {
    const at = { cwd: testFolder() };
    const { url, password } = await db.role();
    const wrong = withParts(url, { password: `${password}x` });
    const results = await Promise.all(
      [
        [0, ...read(url), '--strategy', 'incremental', '--hwm', 'id', '--json'],
        [0, ...read(`${bare(url)}?password=${password}`), '--dry-run', '--json'],
        [1, ...read(wrong)],
        [1, 'check', wrong, '--json'],
        [2, ...read(url.replace(/^\w+/, 'postgress'))],
        [2, ...read(url.replace('://', ':/'))],
        [2, ...read(url), `--password=${password}`],
        [2, url],
        [1, 'run', url],
        [2, 'marks', 'settle', 'm', url],
        [0, 'save', 'nightly', ...read(url).slice(1)],
        [0, 'connections', 'add', 'shop', url, '--json'],
        [1, 'connections', 'add', url, url],
      ].map(async ([expected, ...args]) => ({ expected, args, ...(await cli(args, at)) })),
    );
    const { runs } = await cliJson(['history'], at);
    const shown = await Promise.all(runs.map(({ id }) => cli(['history', 'show', id], at)));

    expect(results.filter(({ status, expected }) => status !== expected)).toEqual([]);
    expect(
      [...results, ...shown].filter(({ stdout, stderr }) => (stdout + stderr).includes(password)),
    ).toEqual([]);
    expect(everythingIn(at.cwd)).toContain(bare(url));
    expect(everythingIn(at.cwd)).not.toContain(password);
  });

  it('comes from the password file for a saved connection, which says that it kept none', async () => {
    const at = { cwd: testFolder() };
    const { url, name, password } = await db.role();
    expect((await cliJson(['connections', 'add', 'shop', url], at)).warnings).toMatchObject([
      { code: 'password-not-saved' },
    ]);
    expect((await cliJson(read('shop'), at)).error.code).toBe('password-required');
    writeFileSync(join(at.cwd, 'pgpass'), `*:*:${db.name}:${name}:${password}\n`, { mode: 0o600 });
    expect(await cliJson(read('shop'), at)).toMatchObject({ exit: 0, rowsWritten: 1 });
  });

  const hasTerminal = available(
    'the command line on a terminal',
    process.platform === 'linux',
    "It needs Linux's script command",
  );

  async function typeAtPrompt(url, keys) {
    const command = [process.execPath, cliPath, ...read(bare(url))].map((word) => shellQuote(word, 'linux'));
    const at = { cwd: testFolder(), env: { TERM: 'xterm' } };
    const { child, output, ended } = startProgram('script', ['-qec', command.join(' '), '/dev/null'], at);
    await expect.poll(() => output.stdout, { timeout: 30_000 }).toContain(`Password for ${bare(url)}: `);
    child.stdin.write(keys);
    return ended;
  }

  it.runIf(hasTerminal)('is asked for on a terminal, unseen, and progress is drawn there', async () => {
    const { url, password } = await db.role();
    const { status, stdout } = await typeAtPrompt(url, `${password}\r`);
    expect([status, stdout]).toEqual([0, expect.stringMatching(/\rCopying[^]*1 row written/)]);
    expect(stdout).not.toContain(password);
  });

  it.runIf(hasTerminal)('need not be given: Ctrl+C at the prompt cancels', async () => {
    expect((await typeAtPrompt(db.url, 'half\x03')).status).toBe(130);
  });
});

describe.runIf(hasGreenplum('the secrecy of the gpfdist token'))('the gpfdist token', () => {
  const db = useDatabase('greenplum');

  it("stays out of a failed load's error and history, though the server quotes it", async () => {
    const at = { cwd: testFolder(), input: 'address\nnonsense\n' };
    const table = await db.table('address inet', undefined, 'DISTRIBUTED RANDOMLY');
    const failed = await cliJson(
      ['copy', '--from', '-', '--to', db.url, '--to-table', table, '--route', 'gpfdist'],
      at,
    );
    expect(failed.error.message).toContain('nonsense');
    expect(everythingIn(at.cwd)).toContain('gpfdist://');
    expect(JSON.stringify(failed) + everythingIn(at.cwd)).not.toMatch(/gpfdist:\/\/[^/\s]+\/[\w-]{8}/);
  });
});
