import type { Command } from 'commander';
import { resolve } from 'node:path';
import type { ConnectionSettings, SshHop } from '../api/public';
import { usage } from './problems';

export interface SshOptions {
  readonly ssh?: string;
  readonly sshAuth?: string;
  readonly sshHostKey?: string;
  readonly jump?: string;
  readonly jumpAuth?: string;
  readonly jumpHostKey?: string;
  readonly carryGpfdist?: boolean;
}

export function addSshOptions(command: Command): void {
  command
    .optionsGroup('SSH tunnel:')
    .option('--ssh <USER@HOST[:PORT]>', 'reach the database through this host')
    .option('--ssh-auth <HOW>', 'agent (the default), password, or the path of a private key')
    .option('--ssh-host-key <SHA256:…>', 'its fingerprint, where known_hosts lacks it')
    .option('--jump <USER@HOST[:PORT]>', 'reach the SSH host through this one')
    .option('--jump-auth <HOW>', 'as --ssh-auth')
    .option('--jump-host-key <SHA256:…>', 'as --ssh-host-key')
    .option('--carry-gpfdist', 'segments call the SSH host, which carries gpfdist back through the tunnel')
    .optionsGroup('');
}

export function sshOf(options: SshOptions): ConnectionSettings['ssh'] {
  const { carryGpfdist } = options;
  const jump = hopOf('jump', options.jump, options.jumpAuth, options.jumpHostKey);
  const ssh = hopOf('ssh', options.ssh, options.sshAuth, options.sshHostKey);
  if (!ssh && (jump || carryGpfdist)) throw usage('--jump and --carry-gpfdist need --ssh.');
  return ssh && { ...ssh, jump, carryGpfdist };
}

function hopOf(flag: string, address?: string, how?: string, hostKey?: string): SshHop | undefined {
  if (address === undefined) {
    if (how ?? hostKey) throw usage(`--${flag}-auth and --${flag}-host-key need --${flag}.`);
    return undefined;
  }
  const [, user, host, port] = /^([^:]+)@(\[.+\]|[^:@]+)(?::(\d+))?$/.exec(address) ?? [];
  if (!user || !host) throw usage(`--${flag} must be USER@HOST or USER@HOST:PORT, with no password.`);
  const hop = { user, host: host.replace(/^\[|\]$/g, ''), port: port ? Number(port) : undefined, hostKey };
  if (how === undefined || how === 'agent' || how === 'password') return { ...hop, auth: how ?? 'agent' };
  return { ...hop, auth: 'key', keyFile: resolve(how) };
}
