import { version } from '../api/version';

/** Gives the exit status, once all that the command started has stopped and its output is written. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const streams = [process.stdout, process.stderr];
  // A reader that has left, such as `head`, is no reason to crash. A transfer to `-` hears of it by itself.
  for (const stream of streams) stream.on('error', () => undefined);

  let status = 0;
  if (args.length === 1 && (args[0] === '--version' || args[0] === '-V'))
    process.stdout.write(`${version()}\n`);
  else status = await (await import('./execute')).execute(args);

  await Promise.all(streams.map((stream) => flushed(stream, status === 130 ? 500 : undefined)));
  return status;
}

/** After a cancel, a reader that has stopped reading is not waited for. */
function flushed(stream: NodeJS.WriteStream, patienceMs?: number): Promise<unknown> {
  return new Promise((resolve) => {
    stream.write('', resolve);
    if (patienceMs !== undefined) setTimeout(resolve, patienceMs);
  });
}
