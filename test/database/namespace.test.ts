import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { cliPath, startProgram, testFolder } from '../support/cli';
import { hasGreenplum, useDatabase } from '../support/databases';
import { createLaptop, hasNamespaces } from '../support/namespace';
import { checksumOf, SAMPLE_COLUMNS, sampleRows } from '../support/round-trip';
import { codesOf, pathFor } from '../support/run';
import { available } from '../support/skip';
import { useStandIn } from '../support/stand-in/use-stand-in';

const possible = available('address choice on a real network', hasNamespaces, 'Run as root, with ip and nft');

describe.runIf(possible)('from a laptop with a VPN beside Wi-Fi', () => {
  const db = hasGreenplum() ? useDatabase('greenplum') : useStandIn();
  const csv = pathFor();
  let laptop, url, table;

  beforeAll(async () => {
    laptop = createLaptop();
    url = await laptop.reach(db.url);
    table = await db.table(SAMPLE_COLUMNS, sampleRows(20_000));
  });
  afterAll(() => laptop.remove());
  afterEach(() => laptop.firewall(false));

  async function copy(...args: string[]) {
    const [program, ...rest] = [...laptop.inside, process.execPath, cliPath, 'copy', ...args, '--json'];
    return JSON.parse((await startProgram(program, rest, { cwd: testFolder() }).ended).stdout);
  }
  const unload = (from: string, ...more: string[]) =>
    copy('--from', from, '--from-table', table, '--to', csv, '--if-exists', 'replace', ...more);
  async function load(to: string, ...more: string[]) {
    const target = await db.table(SAMPLE_COLUMNS);
    const result = await copy('--from', csv, '--to', to, '--to-table', target, ...more);
    return { ...result, complete: (await checksumOf(db, target)) === (await checksumOf(db, table)) };
  }

  test.each([4, 6] as const)(
    'the segments are told an IPv%i address that works, both ways',
    async (family) => {
      const reached = await laptop.reach(db.url, family);
      expect(await unload(reached)).toMatchObject({ status: 'done', route: 'gpfdist', warnings: [] });
      expect(await load(reached)).toMatchObject({ status: 'done', route: 'gpfdist', complete: true });
    },
  );

  test('a named interface is used', async () => {
    expect(await unload(url, '--gpfdist-nic', 'tun0')).toMatchObject({ status: 'done', route: 'gpfdist' });
  });

  test('behind a firewall, auto goes by copy and says why', async () => {
    laptop.firewall(true);
    const results = [await unload(url), await load(url)];
    expect(results.map((result) => [result.status, result.route, ...codesOf(result)])).toEqual(
      results.map(() => ['done', 'copy', 'gpfdist-unavailable']),
    );
    expect(results[1].complete).toBe(true);
  });

  test('behind a firewall, a named route fails with the advertised address', async () => {
    laptop.firewall(true);
    const { error } = await unload(url, '--route', 'gpfdist', '--gpfdist-ports', '41000');
    expect(error).toMatchObject({
      code: 'gpfdist-unreachable',
      message: expect.stringContaining(`gpfdist://${laptop.address[4]}:41000`),
    });
  });
});
