// Installs the lock file's packages, unless node_modules already holds them. Uses nothing but Node.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function isInstalled([folder, { version, optional }]) {
  if (!existsSync(join(root, folder, 'package.json'))) return optional;
  return readJson(folder, 'package.json').version === version;
}

export function install() {
  const packages = Object.entries(readJson('package-lock.json').packages).filter(([folder]) => folder);
  if (packages.every(isInstalled)) return;
  console.error('Installing packages…');
  // Through the shell, because on Windows npm is a batch file.
  const command =
    'npm ci --include=dev --include=optional --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
