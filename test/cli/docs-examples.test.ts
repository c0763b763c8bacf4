// A block marked `sh` is run as it stands. One marked `text` needs what a test has not, such as another host.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { writeSampleFiles } from '../../core/sample/sample-files';
import { cliJson, cliPath, startProgram, testFolder } from '../support/cli';
import { hasGreenplum, useDatabase } from '../support/databases';
import { blocksOf, pageAt, pages } from '../support/manual';
import { available } from '../support/skip';

const hasShell = available(
  'the examples in the docs',
  process.platform !== 'win32',
  'They need a POSIX shell.',
);

describe.runIf(hasShell)('the examples', () => {
  let home;
  beforeAll(() => void (home = mkdtempSync(join(tmpdir(), 'plumline-docs-'))));
  afterAll(() => rmSync(home, { recursive: true, force: true }));
  const warehouse = useDatabase(hasGreenplum("the docs' examples on Greenplum") ? 'greenplum' : 'postgres');

  /** A folder with the sample files. */
  async function desk() {
    const PGPASSWORD = decodeURIComponent(new URL(warehouse.url).password);
    const options = { cwd: testFolder(), env: { PLUMLINE_HOME: home, PGPASSWORD } };
    await writeSampleFiles(options.cwd);
    return options;
  }

  async function run(script, options) {
    const plumline = `node=$1 cli=$2; plumline() { "$node" "$cli" "$@"; }`;
    const args = ['-exc', `${plumline}\n${script}`, 'sh', process.execPath, cliPath];
    const { status, stderr } = await startProgram('sh', args, { ...options, input: '' }).ended;
    expect(status, stderr).toBe(0);
  }

  it.each(pages.filter((page) => blocksOf(page, 'sh').length > 0))(
    'of $path run',
    { timeout: 240_000 },
    async (page) => {
      const options = await desk();
      const script = blocksOf(page, 'sh').join('');
      if (script.includes('warehouse'))
        await cliJson(['connections', 'add', 'warehouse', warehouse.url, '--replace'], options);
      await run(script, options);
    },
  );

  it('show the saved transfer and the result that the command line really writes', async () => {
    const page = pageAt('docs/command-line.md');
    const options = await desk();
    await run(/^plumline save .*/m.exec(blocksOf(page, 'sh').join(''))[0], options);
    expect(readFileSync(join(options.cwd, 'orders.plumline.yaml'), 'utf8')).toBe(blocksOf(page, 'yaml')[0]);

    const { exit, ...result } = await cliJson(['copy', '--from', 'orders.csv', '--to', 'copy.csv'], options);
    expect(exit).toBe(0);
    expect(Object.keys(result).sort()).toEqual(Object.keys(JSON.parse(blocksOf(page, 'json')[0])).sort());
  });
});
