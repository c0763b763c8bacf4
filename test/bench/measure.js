import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { root } from '../../scripts/root.js';

export const quote = (word) => `'${String(word).replaceAll("'", `'\\''`)}'`;
export const command = (...words) => words.map(quote).join(' ');
export const plumline = (...words) => command(process.execPath, join(root, 'dist', 'cli.js'), ...words);

/** The output of a shell command that must succeed. */
export function shell(line) {
  const { status, stdout, stderr } = spawnSync('bash', ['-o', 'pipefail', '-ec', line], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${line}\n${stdout}${stderr}`);
  return stdout.trim();
}

/** Wall seconds, CPU seconds and the peak memory of its largest process, by GNU time. Servers are not counted. */
export function measure(line) {
  const started = performance.now();
  const output = shell(
    `${command('/usr/bin/time', '-f', '%U %S %M', 'bash', '-o', 'pipefail', '-ec', line)} 2>&1`,
  );
  const seconds = (performance.now() - started) / 1000;
  const [user, system, kilobytes] = output.split('\n').at(-1).split(' ').map(Number);
  return { seconds, cpu: user + system, megabytes: kilobytes / 1024 };
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const medianOf = (runs, key) => median(runs.map((run) => run[key]));

/** Prints the head of a Markdown table, and gives a function that prints a row. */
export function table(...heads) {
  const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log();
  row(...heads);
  row(...heads.map(() => '---'));
  return row;
}
