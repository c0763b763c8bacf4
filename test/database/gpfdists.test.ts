import { chownSync, copyFileSync, mkdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { createAuthority } from '../support/certificates';
import { greenplumUrl, useDatabase } from '../support/databases';
import { expectRoundTrip, runVia, SAMPLE_COLUMNS } from '../support/round-trip';
import { file } from '../support/run';
import { available } from '../support/skip';

const possible = available(
  'gpfdists on a real Greenplum',
  !!greenplumUrl && !!process.env.PLUMLINE_TEST_GREENPLUM_DISPOSABLE,
  "Set PLUMLINE_TEST_GREENPLUM_DISPOSABLE=1 if the tests may write to its segments' data directories",
);

describe.runIf(possible)('gpfdists', () => {
  const db = useDatabase('greenplum');
  const folders: string[] = [];
  let ours, foreign;

  beforeAll(async () => {
    [ours, foreign] = [createAuthority(), createAuthority()];
    const { certificate, key } = ours.issue('segment');
    const files = { 'client.crt': certificate, 'client.key': key, 'root.crt': ours.rootCertificate };
    const directories = await db.query('SELECT datadir FROM gp_segment_configuration WHERE content >= 0');
    for (const [directory] of directories) {
      const { uid, gid } = statSync(directory);
      const folder = join(directory, 'gpfdists');
      mkdirSync(folder);
      folders.push(folder);
      for (const [name, source] of Object.entries(files)) {
        copyFileSync(source, join(folder, name));
        chownSync(join(folder, name), uid, gid);
      }
    }
  });
  afterAll(() => {
    for (const folder of folders) rmSync(folder, { recursive: true });
    for (const authority of [ours, foreign]) authority.remove();
  });

  const identity = (issuer, names: string, trusted) => ({
    gpfdist: { tls: { ...issuer.issue('laptop', names), rootCertificate: trusted.rootCertificate } },
  });

  test.each(['gpfdist', 'on-segment'])('carries rows out, and in by %s', async (route) => {
    const results = await expectRoundTrip(db, {
      settings: identity(ours, 'IP:127.0.0.1', ours),
      write: { route },
    });
    expect(results.map((result) => result.route)).toEqual(['gpfdist', route]);
  });

  test.each([
    ["we do not trust the segments' authority", () => identity(ours, 'IP:127.0.0.1', foreign)],
    ['the segments do not trust ours', () => identity(foreign, 'IP:127.0.0.1', ours)],
    ['our certificate names another host', () => identity(ours, 'DNS:elsewhere', ours)],
  ])('carries nothing when %s', async (_, settings) => {
    const table = await db.table(SAMPLE_COLUMNS);
    const spec = {
      source: file('id,note\n1,one\n'),
      target: db.end(table, { connection: 'tested' }),
      route: 'gpfdist',
    };
    const { error } = await runVia(db.url, { settings: settings() }, spec);
    expect(error).toMatchObject({
      code: 'gpfdist-unreachable',
      message: { en: expect.stringContaining('gpfdists://') },
    });
    expect(await db.rows(table)).toEqual([]);
  });
});
