import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { withParts } from '../support/databases';

/** A loopback TCP proxy in front of a database, which plays a bad network. */
export async function startProxy(url) {
  const { hostname, port } = new URL(url);
  const pairs = new Set();
  let admits = true;
  let trap;

  const server = createServer((client) => {
    const pair = { client, upstream: admits ? connect(Number(port), hostname) : undefined, dead: !admits };
    const { upstream } = pair;
    pairs.add(pair);
    const relay = (from, to, look = () => true) => {
      from.setNoDelay().on('error', () => undefined);
      from.on('data', (data) => {
        if (pair.dead || !look(data) || to.write(data)) return;
        from.pause();
        to.once('drain', () => from.resume());
      });
      from.on('close', () => pair.dead || to.end());
    };
    // A hole does not answer even a closing.
    client.allowHalfOpen = true;
    client.on('end', () => pair.dead || upstream.end());
    relay(client, upstream, (data) => {
      if (!trap?.pattern.test(data.toString('latin1', 0, 200))) return true;
      const { passes, sprung } = trap;
      trap = undefined;
      pair.dead = true;
      if (passes) upstream.once('data', sprung);
      else sprung();
      return passes;
    });
    if (!upstream) return;
    relay(upstream, client);
    upstream.on('close', () => pair.dead || pairs.delete(pair));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  function cut() {
    for (const { client, upstream } of pairs) [client, upstream].forEach((socket) => socket?.destroy());
    pairs.clear();
  }
  const lose = (pattern, passes) => new Promise((sprung) => (trap = { pattern, passes, sprung }));

  return {
    url: withParts(url, { hostname: '127.0.0.1', port: server.address().port }),
    /** Both ends of every open connection see it end. */
    cut,
    /** Nothing passes on the open connections any more, and neither end is told. */
    blackHole: () => pairs.forEach((pair) => (pair.dead = true)),
    /** New connections are accepted and never answered. */
    admitNoOne: () => void (admits = false),
    /** Resolves when a matching request has been swallowed; its connection is a black hole from then on. */
    loseRequest: (pattern) => lose(pattern, false),
    /** The same, but the server gets the request, and its reply is swallowed. */
    loseReply: (pattern) => lose(pattern, true),
    /** The network is well again, and the connections that it broke are gone. */
    heal() {
      cut();
      admits = true;
      trap = undefined;
    },
    async close() {
      cut();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
