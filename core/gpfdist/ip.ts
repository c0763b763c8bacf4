import { BlockList, isIP } from 'node:net';

export const LOOPBACK = '127.0.0.1';

/** Without brackets, a zone, or the IPv6 wrapping in which dual-stack sockets report IPv4. */
export function bareAddress(address: string): string {
  return address
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/^(fe80:[^%]*)%.*/i, '$1')
    .replace(/^::ffff:(?=\d+\.)/i, '');
}

export function inNetwork(host: string, network: string, prefix: number): boolean {
  if (isIP(host) !== isIP(network)) return false;
  const family = isIP(host) === 6 ? 'ipv6' : 'ipv4';
  const list = new BlockList();
  list.addSubnet(network, prefix, family);
  return list.check(host, family);
}

export function isLoopback(host: string): boolean {
  return (
    /^localhost(\.localdomain)?$/i.test(host) ||
    inNetwork(host, '127.0.0.0', 8) ||
    inNetwork(host, '::1', 128)
  );
}

export function isLinkLocal(host: string): boolean {
  return inNetwork(host, '169.254.0.0', 16) || inNetwork(host, 'fe80::', 10);
}

export function hostAndPort(host: string, port: number): string {
  return isIP(host) === 6 ? `[${host}]:${port}` : `${host}:${port}`;
}
