import { createRequire } from 'node:module';
import { messageOf } from '../../errors/plumline-error';
import { BLOCK_BYTES } from '../../rows/block';
import type {
  Driver,
  DriverCalls,
  DriverConnection,
  DriverCursor,
  DriverReply,
  DriverRequest,
  Value,
} from './driver';

let driver: Driver;
let connection: DriverConnection | undefined;
let cursor: DriverCursor;

const sizeOf = (value: Value) =>
  8 + (typeof value === 'string' || value instanceof Uint8Array ? value.length : 0);

const calls: DriverCalls = {
  load(path) {
    driver = createRequire(import.meta.url)(path) as Driver;
  },
  connect(parameters) {
    connection = driver.connect(parameters);
    connection.autocommit = false;
    cursor = connection.cursor();
  },
  async execute(sql, values) {
    await cursor.executeAsync(sql, values);
    return Number(cursor.rowcount);
  },
  executeBatch: (sql, batch) => cursor.executemanyAsync(sql, batch),
  fetch(maxRows) {
    const rows: Value[][] = [];
    for (let bytes = 0; rows.length < maxRows && bytes < BLOCK_BYTES;) {
      const row = cursor.fetchone();
      if (!row) break;
      rows.push(row);
      for (const value of row) bytes += sizeOf(value);
    }
    return rows;
  },
  commit: () => connection?.commit(),
  rollback: () => connection?.rollback(),
};

async function answer({ call, args }: Exclude<DriverRequest, 'end'>): Promise<void> {
  let reply: DriverReply;
  try {
    reply = { value: await (calls[call] as (...args: unknown[]) => unknown)(...args) };
  } catch (error) {
    reply = { error: messageOf(error) };
  }
  process.send?.(reply, undefined, undefined, () => undefined);
}

let running = Promise.resolve();

async function end(): Promise<void> {
  try {
    connection?.cancel();
    await running;
    connection?.rollback();
    connection?.close();
  } finally {
    process.exit();
  }
}

process.on('message', (request: DriverRequest) => {
  if (request === 'end') void end();
  else running = running.then(() => answer(request));
});
process.on('disconnect', () => void end());
// Ctrl+C and a scheduler's stop reach the whole process group; the parent decides how this one ends.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);
