import type { Block } from '../../rows/block';
import type { Backend } from './backend';
import { CopyStatement } from './copy-statement';

function header(type: 'd' | 'c' | 'f', length: number): Buffer {
  const bytes = Buffer.from(`${type}    `);
  bytes.writeUInt32BE(length + 4, 1);
  return bytes;
}

/** Runs a `COPY … FROM STDIN`. It fails as soon as the server does, even while the source is silent. */
export async function copyIn(
  backend: Backend,
  sql: string,
  blocks: AsyncIterable<Block> | Iterable<Block>,
): Promise<number> {
  const { socket } = backend;
  let sending = false;
  let sourceFailure: { readonly error: unknown } | undefined;

  const finish = (...message: Buffer[]) => {
    if (sending && !statement.ended) socket.write(Buffer.concat(message));
    sending = false;
  };
  const giveUp = () => finish(header('f', 8), Buffer.from('stopped\0'));

  async function send(): Promise<void> {
    sending = true;
    for await (const { data } of blocks) {
      if (!sending || statement.ended) return;
      socket.cork();
      socket.write(header('d', data.length));
      const written = new Promise((resolve) => socket.write(data, resolve));
      socket.uncork();
      await written;
    }
    finish(header('c', 0));
  }

  const statement = new CopyStatement(sql, {
    takesRows: () =>
      void send().catch((error: unknown) => {
        sourceFailure = { error };
        giveUp();
      }),
  });
  try {
    return await backend.track(() => backend.client.query(statement).done, { interrupt: giveUp });
  } catch (error) {
    throw sourceFailure ? sourceFailure.error : error;
  }
}
