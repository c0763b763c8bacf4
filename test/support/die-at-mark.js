// Loaded with --import: kills the process between recording a mark's intent and storing the mark.
// DIE_AT_MARK says on which side of the target's commit: `before` or `after`.
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { basename, dirname } from 'node:path';

const { rename } = fs;
const die = () => new Promise(() => process.kill(process.pid, 'SIGKILL'));
let intended = false;

fs.rename = async (from, to) => {
  if (basename(dirname(String(to))) !== 'marks') return rename(from, to);
  if (intended) await die();
  await rename(from, to);
  intended = true;
  if (process.env.DIE_AT_MARK === 'before') await die();
};
syncBuiltinESMExports();
