import { networkInterfaces } from 'node:os';
import { isLinkLocal } from './ip';

/** One address of one of this machine's network interfaces. */
export interface NetworkInterface {
  readonly name: string;
  readonly address: string;
  readonly family: 'IPv4' | 'IPv6';
  /** The length of the network's prefix, in bits. */
  readonly prefix: number;
  readonly internal: boolean;
}

/** Link-local addresses are left out: no other network can call them. */
export function listInterfaces(): NetworkInterface[] {
  return Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ address }) => !isLinkLocal(address))
      .map(({ address, family, cidr, internal }) => {
        const prefix = Number(cidr?.split('/')[1] ?? (family === 'IPv4' ? 32 : 128));
        return { name, address, family, prefix, internal };
      }),
  );
}
