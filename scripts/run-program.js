import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from './root.js';

/** Runs a program in the project's folder, passing signals on to it. */
export async function runProgram(file, args, env = process.env) {
  const child = spawn(file, args, { cwd: root, env, stdio: 'inherit' });
  let interrupted = false;
  const pass = (signal) => {
    interrupted = true;
    // A Windows console signals the program itself, and `kill` there would end it with no cleaning up.
    if (process.platform === 'win32') return;
    // A terminal sends Ctrl+C to the program too, and a second one would cut its cleaning up short.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  for (const signal of signals) process.on(signal, pass);
  const [status] = await once(child, 'exit').catch(() => []);
  for (const signal of signals) process.off(signal, pass);
  return { status: status ?? 1, interrupted };
}
