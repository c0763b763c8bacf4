import { isIP } from 'node:net';
import type { Text } from '../errors/notice';
import type { EndpointRequest } from './endpoint';
import { REASONS } from './host-reasons';
import type { NetworkInterface } from './interfaces';
import { bareAddress, inNetwork, isLinkLocal, isLoopback, LOOPBACK } from './ip';
import { invalidHost, noAddress, unknownInterface, variableNotSet } from './problems';

export interface Machine {
  readonly interfaces: readonly NetworkInterface[];
  readonly hostname: string;
  readonly env: Readonly<Record<string, string | undefined>>;
}

export type HostRequest = Omit<EndpointRequest, 'carrier'> & { readonly carrier?: { readonly host: string } };

interface Named {
  readonly host: string;
  readonly reason: Text;
}

export interface HostChoice extends Named {
  /** The addresses of this machine at which calls to `host` can arrive. */
  readonly bind: readonly string[];
}

const HOST_NAME = /^\w[\w.-]{0,252}$/;
const VIRTUAL = /^(docker|br-|veth|virbr|vmnet|vboxnet|bridge|cni|VMware|VirtualBox)/i;
const VPN = /^(tun|tap|utun|wg|ppp|ipsec|cscotun|gpd|tailscale)|vpn/i;

/** The host that segments are told to call. No name is resolved: our hosts file is not theirs. */
export function chooseHost(request: HostRequest, machine: Machine): HostChoice {
  const typed = typedHost(request, machine);
  if (request.carrier) {
    const host = typed?.host ?? carriedHost(request, request.carrier.host);
    const reason = isLoopback(farAddress(host)) ? REASONS.carried : REASONS.carriedWide;
    return { host, bind: [LOOPBACK], reason };
  }
  const named = typed ?? ownHost(request, machine);
  return { ...named, bind: addressesBehind(named.host, machine) };
}

/**
 * Where an SSH host listens for calls to `host`. It is of one family only: asked for both, sshd reports
 * success when the port is free in either.
 */
export function farAddress(host: string): string {
  if (isIP(host) === 6) return isLoopback(host) ? host : '::';
  return host === LOOPBACK || host === 'localhost' ? LOOPBACK : '0.0.0.0';
}

function typedHost({ settings: { host } }: HostRequest, { env }: Machine): Named | undefined {
  if (host?.mode === 'address') return { host: checked(host.address), reason: REASONS.typed };
  if (host?.mode !== 'env') return undefined;
  const value = Object.hasOwn(env, host.name) ? env[host.name] : undefined;
  if (!value?.trim()) throw variableNotSet(host.name);
  return { host: checked(value, host.name), reason: REASONS.variable(host.name) };
}

/** The host goes into SQL and into a shell command, so it is an address or a name and nothing else. */
function checked(typed: string, variable?: string): string {
  const host = bareAddress(typed.trim());
  const isWildcard = /^[0:.]+$/.test(host);
  const isAddress = isIP(host) !== 0 && !host.includes('%');
  const isName = HOST_NAME.test(host) && !/^[\d.]+$/.test(host);
  if (isWildcard || !(isAddress || isName)) throw invalidHost(typed, variable);
  return host;
}

function carriedHost({ clientAddress = '', segmentHosts }: HostRequest, sshHost: string): string {
  const seen = bareAddress(clientAddress);
  if (isIP(seen) && !isLoopback(seen)) return seen;
  const allOnSshHost = isLoopback(seen) && segmentHosts.every(isLoopback);
  return allOnSshHost ? LOOPBACK : checked(sshHost);
}

function ownHost(request: HostRequest, machine: Machine): Named {
  const { host } = request.settings;
  if (host?.mode === 'hostname') return { host: checked(machine.hostname), reason: REASONS.hostname };
  if (host?.mode !== 'interface') return automaticHost(request, machine);
  const chosen = likeliest(
    machine.interfaces.filter(({ name }) => name === host.name),
    request,
  );
  if (!chosen) throw unknownInterface(host.name, [...new Set(machine.interfaces.map(({ name }) => name))]);
  return { host: chosen.address, reason: REASONS.interface(chosen.name) };
}

function automaticHost(request: HostRequest, machine: Machine): Named {
  const local = bareAddress(request.localAddress ?? LOOPBACK);
  if (!isLoopback(local) && !isLinkLocal(local)) return { host: local, reason: REASONS.socket };
  if (isLoopback(local) && request.segmentHosts.every((host) => isThisMachine(host, machine))) {
    return { host: local, reason: REASONS.sameMachine };
  }
  // The coordinator is here, or behind a local pooler or forwarded port, and the segments are elsewhere.
  const chosen = likeliest(
    machine.interfaces.filter(({ internal }) => !internal),
    request,
  );
  if (!chosen) throw noAddress();
  return { host: chosen.address, reason: REASONS.likeliest(chosen.name) };
}

function isThisMachine(host: string, { hostname, interfaces }: Machine): boolean {
  const short = (name: string) => name.toLowerCase().split('.')[0];
  if (isLoopback(host)) return true;
  return isIP(host) ? interfaces.some(({ address }) => address === host) : short(host) === short(hostname);
}

function likeliest(
  interfaces: readonly NetworkInterface[],
  request: HostRequest,
): NetworkInterface | undefined {
  const cluster = [request.remoteAddress ?? '', ...request.segmentHosts]
    .map(bareAddress)
    .filter((host) => isIP(host) && !isLoopback(host));
  const family = cluster.length > 0 && cluster.every((host) => isIP(host) === 6) ? 'IPv6' : 'IPv4';
  const preferences: ((candidate: NetworkInterface) => boolean)[] = [
    ({ address }) => address === bareAddress(request.localAddress ?? ''),
    ({ address, prefix }) => cluster.some((host) => inNetwork(host, address, prefix)),
    (candidate) => candidate.family === family,
    ({ name }) => !VIRTUAL.test(name),
    ({ name }) => VPN.test(name),
  ];
  return preferences.reduce(
    (left, prefers) => (left.some(prefers) ? left.filter(prefers) : left),
    interfaces,
  )[0];
}

function addressesBehind(host: string, { interfaces }: Machine): string[] {
  const all = [...new Set(interfaces.map(({ address }) => address))];
  if (isLoopback(host)) return isIP(host) ? [host] : all.filter(isLoopback);
  const own = all.find((address) => inNetwork(host, address, isIP(address) === 6 ? 128 : 32));
  // A name, or the address of a gateway that forwards to us, may lead to any interface.
  return own ? [own] : all;
}
