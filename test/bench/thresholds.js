import { rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { median, plumline, quote, shell, table } from './measure.js';

const ROUNDS = 5;

/** The sizes from which `auto` takes gpfdist and a second connection. The times are the transfer's own. */
export function measureThresholds(folder, postgres, greenplum) {
  const [path, out] = ['part.csv', 'out.csv'].map((name) => join(folder, name));
  const heads = [
    '1 connection',
    '2',
    '4',
    ...(greenplum ? ['Load, `copy`', '`gpfdist`', 'Read, `copy`', '`gpfdist`'] : []),
  ];
  const row = table(
    'CSV, MB',
    ...heads.map((head, index) => (index === 0 ? `PostgreSQL read, ${head}` : head)),
  );

  for (const rows of [1000, 8000, 64_000, 256_000, 1_000_000]) {
    for (const db of [postgres, greenplum])
      db?.run(
        'DROP TABLE IF EXISTS part',
        `CREATE TABLE part AS SELECT * FROM orders WHERE id <= ${rows}`,
        'ANALYZE part',
      );
    postgres.run(`\\copy part TO ${quote(path)} CSV HEADER`);
    greenplum?.empty();
    const read = ({ url }, ...more) => ['--from', url, '--from-table', 'part', '--to', out, ...more];
    const ways = [1, 2, 4].map((count) => read(postgres, '--partitions', count));
    if (greenplum) {
      ways.push(
        ...['copy', 'gpfdist'].map((route) => [
          '--from',
          path,
          '--to',
          greenplum.url,
          '--to-table',
          'target',
          '--route',
          route,
        ]),
      );
      ways.push(...['copy', 'gpfdist'].map((route) => read(greenplum, '--route', route)));
    }
    const times = ways.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, way] of ways.entries()) {
        rmSync(out, { force: true });
        times[index].push(JSON.parse(shell(plumline('copy', ...way, '--json'))).seconds);
      }
    }
    row((statSync(path).size / 1e6).toFixed(1), ...times.map((seconds) => median(seconds).toFixed(2)));
  }
}
