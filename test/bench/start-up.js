import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { measure, medianOf, plumline, table } from './measure.js';

export function measureStartUp(folder, databases) {
  const path = join(folder, 'three.csv');
  writeFileSync(path, 'id,note\n1,a\n2,b\n3,c\n');
  const row = table('Command', 'Milliseconds', 'Goal');
  const time = (line) =>
    Math.round(
      1000 *
        medianOf(
          Array.from({ length: 9 }, () => measure(line)),
          'seconds',
        ),
    );
  row('`plumline --version`', time(plumline('--version')), 150);
  for (const [name, { url }] of Object.entries(databases)) {
    row(`Three rows into ${name}`, time(plumline('copy', '--from', path, '--to', url)), 500);
  }
}
