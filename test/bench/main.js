// Plumline's command line beside its peers, as whole processes. It needs psql, bash and GNU time.
//   npm run bench -- [peers] [start-up] [thresholds] [memory] [--rows N] [--pairs N] [--only PATTERN]
// The Greenplum works run on the cluster at PLUMLINE_TEST_GREENPLUM, which must stand on this machine.
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import '../../scripts/build-node.js';
import { measureMemory } from './memory.js';
import { comparePeers } from './peers.js';
import { openGreenplum, openPostgres } from './servers.js';
import { measureStartUp } from './start-up.js';
import { measureThresholds } from './thresholds.js';
import { makeFiles, works } from './works.js';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rows: text('2000000'), pairs: text('5'), only: text('') },
});
const parts = positionals.length > 0 ? positionals : ['peers', 'start-up'];
const rows = Number(values.rows);

const folder = mkdtempSync(join(tmpdir(), 'plumline-bench-'));
chmodSync(folder, 0o755);
process.env.PLUMLINE_HOME = join(folder, 'home');
const greenplumUrl = process.env.PLUMLINE_TEST_GREENPLUM;
if (!greenplumUrl) console.log('*** SKIPPED: all works on Greenplum. Set PLUMLINE_TEST_GREENPLUM. ***');
console.log(
  `${rows.toLocaleString('en')} rows; ${cpus().length} × ${cpus()[0].model}; Node ${process.version}`,
);

let postgres, greenplum;
try {
  postgres = await openPostgres();
  greenplum = greenplumUrl && (await openGreenplum(greenplumUrl, folder));
  for (const db of [postgres, greenplum].filter(Boolean)) {
    db.fill(rows);
    db.run('VACUUM orders');
  }
  if (parts.includes('peers')) {
    const all = works(folder, makeFiles(folder, postgres), postgres, greenplum);
    comparePeers(
      all.filter(({ name }) => new RegExp(values.only).test(name)),
      Number(values.pairs),
    );
  }
  if (parts.includes('start-up'))
    measureStartUp(folder, { PostgreSQL: postgres, ...(greenplum && { Greenplum: greenplum }) });
  if (parts.includes('thresholds')) measureThresholds(folder, postgres, greenplum);
  if (parts.includes('memory')) measureMemory(folder, greenplum || postgres, rows);
} finally {
  if (greenplum) greenplum.close();
  await postgres?.close();
  rmSync(folder, { recursive: true, force: true });
}
