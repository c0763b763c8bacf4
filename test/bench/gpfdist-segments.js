// The other side of gpfdist-server.js: bare sockets that spend as little as they can.
import { once } from 'node:events';
import { connect } from 'node:net';

process.send('ready');
const [{ work, url, segments, posts, body }] = await once(process, 'message');
const { hostname: host, port, pathname } = new URL(url);
const onread = { buffer: Buffer.allocUnsafe(1 << 20), callback() {} };
const rows = Buffer.from(body);

function head(line, segment, more) {
  const scan = `X-GP-XID: 1\r\nX-GP-CID: 1\r\nX-GP-SN: 0\r\nX-GP-SEGMENT-COUNT: ${segments}`;
  return `${line} HTTP/1.1\r\nHost: ${host}\r\n${scan}\r\nX-GP-SEGMENT-ID: ${segment}\r\n${more}\r\n\r\n`;
}

async function drain(segment) {
  const socket = connect({ host, port, onread });
  socket.write(head(`GET ${pathname}${work === 'load' ? '' : `/${segment}`}`, segment, 'X-GP-PROTO: 1'));
  await once(socket, 'close');
}

async function pour(segment) {
  const socket = connect({ host, port, noDelay: true });
  for (let sequence = 1; sequence <= posts + 1; sequence++) {
    const bytes = sequence === 1 ? 0 : rows.length;
    const more = `X-GP-PROTO: 0\r\nX-GP-SEQ: ${sequence}\r\nContent-Length: ${bytes}`;
    socket.write(head(`POST ${pathname}`, segment, more));
    socket.write(rows.subarray(0, bytes));
    await once(socket, 'data');
  }
  socket.destroy();
}

await Promise.all(
  Array.from({ length: segments }, (_, segment) => (work === 'unload' ? pour : drain)(segment)),
);
process.disconnect();
