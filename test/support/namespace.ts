import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Server } from 'node:net';
import { findProgram } from './find-program';

const [ip, nft] = ['ip', 'nft'].map((name) => findProgram(name, `/usr/sbin/${name}`));

export const hasNamespaces = !!ip && !!nft && spawnSync('unshare', ['-n', 'true']).status === 0;

const NO_INCOMING_CALLS = `table inet laptop {
  chain input { type filter hook input priority 0; tcp flags & (syn | ack) == syn drop; }
}`;

/**
 * A "laptop": a network namespace whose interface `tun0` is wired to this machine, and whose `wlan0` leads
 * nowhere. It has no default route.
 */
export function createLaptop() {
  const name = `plumline${process.pid}`;
  const near = `pl${process.pid}`;
  const run = (...words: string[]) => execFileSync(ip!, words.join(' ').split(' '), { stdio: 'pipe' });
  const subnet = process.pid % 250;
  const gateway = { 4: `198.18.${subnet}.1`, 6: `fd70:6c75:${subnet}::1` };
  const address = { 4: `198.18.${subnet}.2`, 6: `fd70:6c75:${subnet}::2` };
  const relays: Server[] = [];

  run('netns add', name);
  run('-n', name, 'link add wlan0 type veth peer name nowhere');
  run('-n', name, 'address add 198.19.0.2/24 dev wlan0');
  run('link add', near, 'type veth peer name tun0 netns', name);
  run('address add', `${gateway[4]}/30 dev`, near);
  run('address add', `${gateway[6]}/64 nodad dev`, near);
  run('-n', name, 'address add', `${address[4]}/30 dev tun0`);
  run('-n', name, 'address add', `${address[6]}/64 nodad dev tun0`);
  run('link set', near, 'up');
  for (const link of ['lo', 'wlan0', 'nowhere', 'tun0']) run('-n', name, 'link set', link, 'up');

  const inside = [ip!, 'netns', 'exec', name];
  const rules = (input: string) => execFileSync(ip!, [...inside.slice(1), nft!, '-f', '-'], { input });
  return {
    address,
    gateway,
    /** Put before a command to run it on the laptop. */
    inside,
    firewall: (on: boolean) => void rules(on ? NO_INCOMING_CALLS : 'flush ruleset'),
    /** The URL under which the laptop reaches a server that listens only on our loopback. */
    async reach(url: string, family: 4 | 6 = 4) {
      const { hostname, port } = new URL(url);
      const relay = createServer({ noDelay: true }, (caller) => {
        const server = connect({ host: hostname, port: Number(port), noDelay: true });
        caller.on('error', () => server.destroy()).pipe(server);
        server.on('error', () => caller.destroy()).pipe(caller);
      });
      relays.push(relay);
      await once(relay.listen(0, gateway[family]), 'listening');
      const host = family === 6 ? `[${gateway[6]}]` : gateway[4];
      return Object.assign(new URL(url), { host: `${host}:${(relay.address() as AddressInfo).port}` }).href;
    },
    remove() {
      for (const relay of relays) relay.close();
      run('link delete', near);
      run('netns delete', name);
    },
  };
}
