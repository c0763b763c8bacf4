import { connect } from 'node:net';
import type { Client } from 'pg';
import type { Link } from '../../network/link';

const CANCEL_REQUEST_CODE = 80877102;

/** Asks the server to stop a client's statement. It needs no login, so no connection limit can refuse it. */
export function sendCancelRequest(client: Client, { host, port }: Link, giveUpMs: number): void {
  const { processID, secretKey } = client as Client & { processID: number; secretKey: number };
  const packet = Buffer.alloc(16);
  [16, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, index) =>
    packet.writeInt32BE(word, index * 4),
  );

  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  // pgbouncer drops a request whose sender has hung up, so the server is left to close.
  socket
    .on('error', () => undefined)
    .resume()
    .write(packet);
  setTimeout(() => socket.destroy(), giveUpMs).unref();
}
