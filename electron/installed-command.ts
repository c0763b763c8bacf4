import { createReadStream } from 'node:fs';
import { runCommandLine } from '../core/cli/command-line';

const drained = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write('', resolve));

export async function runInstalledCommand(args: string[]): Promise<never> {
  // On Windows, Electron puts an empty stream in the place of standard input.
  if (process.platform === 'win32') {
    Object.defineProperty(process, 'stdin', { value: createReadStream('', { fd: 0 }) });
  }
  const status = await runCommandLine(args);
  await Promise.all([drained(process.stdout), drained(process.stderr)]);
  process.exit(status);
}
