import { build } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from '../../scripts/root.js';
import { command, shell } from './measure.js';

const DATABASE = 'plumline_bench';

/** The same for two tables with the same rows. Windows-1251 has no ã. */
const CHECKSUM = `count(*) || '/' || sum(hashtext(translate(t::text, 'ã', 'a'))::numeric)`;

/** Greenplum 6 would round doubles otherwise, and a peer's rows would not equal the table's. */
const SETTINGS = 'SET extra_float_digits = 3; SET client_min_messages = error';

function database(serverUrl) {
  const psqlAt = (url, ...statements) =>
    command(
      'psql',
      '-XAtq',
      '-v',
      'ON_ERROR_STOP=1',
      url.replace(/^greenplum/, 'postgres'),
      ...[SETTINGS, ...statements].flatMap((sql) => ['-c', sql]),
    );
  const drop = () => shell(psqlAt(serverUrl, `DROP DATABASE IF EXISTS ${DATABASE}`));
  drop();
  shell(psqlAt(serverUrl, `CREATE DATABASE ${DATABASE} TEMPLATE template0`));
  const url = Object.assign(new URL(serverUrl), { pathname: `/${DATABASE}` }).href;
  const psql = (...statements) => psqlAt(url, ...statements);
  const run = (...statements) => shell(psql(...statements));
  return {
    url,
    psql,
    run,
    drop,
    fill: (rows) => shell(`${psql()} -v rows=${rows} -f ${command(join(root, 'test/data/orders.sql'))}`),
    /** An empty table `target` like `orders`, with no earlier writing left to do. */
    empty: () => run('DROP TABLE IF EXISTS target', 'CREATE TABLE target (LIKE orders)', 'CHECKPOINT'),
    checksum: (from) => run(`SELECT ${CHECKSUM} FROM ${from} t`),
  };
}

export async function openPostgres() {
  const outfile = join(root, 'dist', 'bench-postgres.js');
  const entryPoints = [join(root, 'test/support/postgres-server.ts')];
  await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
  const { startPostgres } = await import(pathToFileURL(outfile));
  const server = await startPostgres({ settings: { autovacuum: 'off' } });
  return { ...database(server.url), close: () => server.stop() };
}

/** With Greenplum's own gpfdist serving `folder`. */
export async function openGreenplum(url, folder) {
  const program = join(process.env.GPHOME ?? '/usr/local/greenplum-db', 'bin', 'gpfdist');
  const gpfdist = spawn(program, ['-d', folder, '-b', '127.0.0.1', '-p', '18800', '-P', '18900']);
  let said = '';
  while (!/Serving HTTP on port \d+/.test(said)) said += await once(gpfdist.stdout, 'data');
  const opened = database(url);
  return {
    ...opened,
    gpfdist: `gpfdist://127.0.0.1:${/Serving HTTP on port (\d+)/.exec(said)[1]}`,
    close() {
      gpfdist.kill();
      opened.drop();
    },
  };
}
