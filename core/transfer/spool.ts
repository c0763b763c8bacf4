import { open } from 'node:fs/promises';
import { removeTemp, tempPath } from '../files/temp-files';
import { writeFailure } from '../files/write/problems';
import type { Block } from '../rows/block';
import type { Run } from './run';

/** Reads all of the blocks into a temporary file first, so that their source can be closed before they are used. */
export async function spooled(blocks: AsyncIterable<Block>, run: Run): Promise<AsyncIterable<Block>> {
  const path = await tempPath('rows');
  const file = await open(path, 'wx+', 0o600);
  const remove = () => file.close().finally(() => removeTemp(path));
  const removed = run.hold(remove);

  const sizes: { readonly bytes: number; readonly rows: number }[] = [];
  for await (const { data, rows } of blocks) {
    await file.appendFile(data).catch((error: unknown) => Promise.reject(writeFailure(error, path)));
    sizes.push({ bytes: data.length, rows });
    run.meter.waitFor('source');
  }

  return (async function* () {
    let position = 0;
    for (const { bytes, rows } of sizes) {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(bytes), 0, bytes, position);
      position += bytes;
      if (bytesRead < bytes) throw new Error(`The temporary file ${path} was cut short.`);
      yield { data: buffer, rows };
    }
    removed();
    await remove();
  })();
}
