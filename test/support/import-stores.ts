import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runImport } from '../../core/imports/run-import';

/** A home folder holding `files`, and stores in memory for imports to fill. */
export function movingIn(files, platform = 'linux') {
  const home = mkdtempSync(join(tmpdir(), 'plumline-import-'));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    const asIs = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(home, path), asIs ? content : JSON.stringify(content));
  }
  const kept = { connections: [], transfers: [], marks: [] };
  const stores = {
    connections: async () => kept.connections,
    addConnection: async (connection) => void kept.connections.push(connection),
    transfers: async () => kept.transfers,
    addTransfer: async (name, spec) => void kept.transfers.push({ name, spec }),
    marks: async () => kept.marks,
    addMark: async (mark) => void kept.marks.push({ name: mark.name, mark, history: [] }),
  };
  const env = { HOME: home, APPDATA: home };
  const run = (from, path?, dryRun?) =>
    runImport({ from, path: path && join(home, path), dryRun }, stores, { env, home, platform });
  return { home, kept, run };
}

export const codesOf = (report) => report.notCarried.map(({ code }) => code);
