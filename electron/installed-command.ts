import { createReadStream } from 'node:fs';
import { runCommandLine } from '../core/cli/command-line';

const drained = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write('', resolve));

/**
 * The command line, inside the installed app, whose fuses forbid running as plain Node. Electron starts
 * Chromium only once its entry module has been evaluated, so awaiting this there needs no display.
 */
export async function runInstalledCommand(args: string[]): Promise<never> {
  // On Windows, Electron puts an empty stream in the place of standard input.
  if (process.platform === 'win32') {
    Object.defineProperty(process, 'stdin', { value: createReadStream('', { fd: 0 }) });
  }
  const status = await runCommandLine(args[0] === '--' ? args.slice(1) : args);
  await Promise.all([drained(process.stdout), drained(process.stderr)]);
  process.exit(status);
}
