import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { command, plumline, quote, shell } from './measure.js';

const TYPES = `{id: 'BIGINT', customer_id: 'INTEGER', ordered_at: 'TIMESTAMP', ship_date: 'DATE', amount: 'DECIMAL(12,2)',
  discount: 'DOUBLE', paid: 'BOOLEAN', city: 'VARCHAR', sku: 'VARCHAR', note: 'VARCHAR'}`;
const AS_ORDERS = `(SELECT id, customer_id, ordered_at, ship_date, amount::numeric(12, 2), discount::float8, paid, city, sku, note FROM target)`;
const RUSSIAN = `SELECT id, customer_id, ordered_at, ship_date, replace(amount::text, '.', ',') AS amount,
  replace(discount::text, '.', ',') AS discount, paid, translate(city, 'ã', 'a') AS city, sku, note FROM orders`.replace(
  /\s+/g,
  ' ',
);

const duckdb = (sql) => command(process.execPath, fileURLToPath(new URL('duckdb.js', import.meta.url)), sql);
const toParquet = (csv, parquet) =>
  duckdb(
    `COPY (FROM read_csv(${quote(csv)}, header = true, auto_detect = false, columns = ${TYPES})) TO ${quote(parquet)}`,
  );
const toCsv = (parquet, csv) => duckdb(`COPY (FROM ${quote(parquet)}) TO ${quote(csv)}`);

export function makeFiles(folder, postgres) {
  const [csv, russian, parquet] = ['orders.csv', 'russian.csv', 'orders.parquet'].map((name) =>
    join(folder, name),
  );
  postgres.run(
    `\\copy orders TO ${quote(csv)} CSV HEADER`,
    `\\copy (${RUSSIAN}) TO ${quote(russian)} (FORMAT csv, HEADER, DELIMITER ';', ENCODING 'WIN1251')`,
  );
  shell(toParquet(csv, parquet));
  return { csv, russian, parquet };
}

/** Each work: our command, the peer's, what `reset`s the target, and a `result` that must equal `expected`. */
export function works(folder, files, postgres, greenplum) {
  const [out, outParquet, between] = ['out.csv', 'out.parquet', 'between.csv'].map((name) =>
    join(folder, name),
  );
  const copyIn = (db, csv) => db.psql(`\\copy target FROM ${quote(csv)} CSV HEADER`);
  const copyOut = (db, csv) => db.psql(`\\copy orders TO ${quote(csv)} CSV HEADER`);
  const load = (from, db, ...more) =>
    plumline('copy', '--from', from, '--to', db.url, '--to-table', 'target', ...more);
  const unload = (db, to) => plumline('copy', '--from', db.url, '--from-table', 'orders', '--to', to);
  const intoTable = (db) => ({
    reset: db.empty,
    result: () => db.checksum(AS_ORDERS),
    expected: () => db.checksum('orders'),
  });
  const intoFile = (db) => ({
    reset: () => [out, outParquet].forEach((path) => rmSync(path, { force: true })),
    result: () => shell(`grep -v '^id,' ${quote(out)} | LC_ALL=C sort | md5sum`),
    expected: () => shell(`${db.psql('COPY orders TO STDOUT CSV')} | LC_ALL=C sort | md5sum`),
  });

  const onPostgres = [
    {
      name: 'CSV appended to a PostgreSQL table',
      against: '`psql \\copy`',
      goal: 1.1,
      ours: load(files.csv, postgres),
      peer: copyIn(postgres, files.csv),
      ...intoTable(postgres),
    },
    {
      name: 'CSV into a new PostgreSQL table, types inferred',
      against: '`psql \\copy` into a ready table',
      goal: 0.85,
      ours: load(files.csv, postgres),
      peer: copyIn(postgres, files.csv),
      ...intoTable(postgres),
      beforeOurs: () => postgres.run('DROP TABLE target'),
    },
    {
      name: 'PostgreSQL to CSV',
      against: '`psql \\copy`',
      goal: 0.9,
      ours: unload(postgres, out),
      peer: copyOut(postgres, out),
      ...intoFile(postgres),
    },
    {
      name: 'Windows-1251 with decimal commas',
      against: 'Plumline on the clean file',
      goal: 1.5,
      ours: load(files.russian, postgres),
      peer: load(files.csv, postgres),
      ...intoTable(postgres),
    },
    {
      name: 'CSV appended to a PostgreSQL table, once',
      against: 'pgloader',
      goal: 0.1,
      pairs: 1,
      needs: 'pgloader',
      ours: load(files.csv, postgres),
      peer: command(
        'pgloader',
        '--root-dir',
        folder,
        '--type',
        'csv',
        '--encoding',
        'utf-8',
        '--with',
        'skip header = 1',
        '--with',
        "fields terminated by ','",
        '--with',
        'fields escaped by double-quote',
        files.csv,
        `${postgres.url}?tablename=target`,
      ),
      ...intoTable(postgres),
    },
  ];
  if (!greenplum) return onPostgres;

  greenplum.run(
    `CREATE READABLE EXTERNAL TABLE peer_in (LIKE orders) LOCATION ('${greenplum.gpfdist}/orders.csv') FORMAT 'CSV' (HEADER)`,
    `CREATE WRITABLE EXTERNAL TABLE peer_out (LIKE orders) LOCATION ('${greenplum.gpfdist}/out.csv') FORMAT 'CSV' DISTRIBUTED BY (id)`,
  );
  const byGpfdist = {
    against: "Greenplum's gpfdist",
    peer: greenplum.psql('INSERT INTO target SELECT * FROM peer_in'),
    ...intoTable(greenplum),
  };
  const byDuckdb = { against: 'DuckDB and `psql \\copy`', goal: 1 };
  return [
    {
      name: 'CSV into Greenplum, `gpfdist`',
      goal: 1.1,
      ours: load(files.csv, greenplum, '--route', 'gpfdist'),
      ...byGpfdist,
    },
    {
      name: 'CSV into Greenplum, `on-segment`',
      goal: 0.9,
      ours: load(files.csv, greenplum, '--route', 'on-segment'),
      ...byGpfdist,
    },
    {
      name: 'Greenplum to CSV',
      against: byGpfdist.against,
      goal: 1,
      ours: unload(greenplum, out),
      peer: greenplum.psql('INSERT INTO peer_out SELECT * FROM orders'),
      ...intoFile(greenplum),
    },
    {
      name: 'PostgreSQL to Greenplum',
      against: '`psql` piped to `psql`',
      goal: 0.9,
      ours: load(postgres.url, greenplum, '--from-table', 'orders'),
      peer: `${postgres.psql('COPY orders TO STDOUT')} | ${greenplum.psql('COPY target FROM STDIN')}`,
      ...intoTable(greenplum),
    },
    {
      name: 'Parquet into Greenplum',
      ...byDuckdb,
      ours: load(files.parquet, greenplum),
      peer: `${toCsv(files.parquet, between)}; ${copyIn(greenplum, between)}`,
      ...intoTable(greenplum),
    },
    {
      name: 'Greenplum to Parquet',
      ...byDuckdb,
      ours: unload(greenplum, outParquet),
      peer: `${copyOut(greenplum, between)}; ${toParquet(between, outParquet)}`,
      reset: intoFile(greenplum).reset,
      result() {
        postgres.empty();
        shell(`${toCsv(outParquet, between)}; ${copyIn(postgres, between)}`);
        return postgres.checksum('target');
      },
      expected: () => postgres.checksum('orders'),
    },
    ...onPostgres,
  ];
}
