import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import ssh2, { type ConnectConfig } from 'ssh2';
import { readCredential } from '../credential-files';
import { keyLocked, notAKey } from '../problems';
import type { Hop } from './hop';
import { noAgent, passwordRequired } from './problems';

const USUAL_KEYS = ['id_ed25519', 'id_ecdsa', 'id_rsa'] as const;
const WINDOWS_AGENT = String.raw`\\.\pipe\openssh-ssh-agent`;

/** Only the way of logging in that the user chose is offered. */
export async function credentialsOf(hop: Hop): Promise<ConnectConfig> {
  if (hop.auth === 'key') return keyOf(hop);
  if (hop.auth === 'password') {
    if (hop.secret === undefined) throw passwordRequired(hop);
    return { password: hop.secret, tryKeyboard: true };
  }
  const agent = process.env.SSH_AUTH_SOCK || windowsAgent();
  if (!agent) throw noAgent(hop);
  return { agent };
}

function windowsAgent(): string | undefined {
  if (process.platform !== 'win32') return undefined;
  return existsSync(WINDOWS_AGENT) ? WINDOWS_AGENT : 'pageant';
}

async function keyOf({ keyFile, secret, section }: Hop): Promise<ConnectConfig> {
  const field = `${section}.keyFile`;
  const inHome = (name: string) => join(homedir(), '.ssh', name);
  const path = keyFile ?? USUAL_KEYS.map(inHome).find(existsSync) ?? inHome(USUAL_KEYS[0]);
  const privateKey = await readCredential(path, field);
  const key = ssh2.utils.parseKey(privateKey, secret);
  if (key instanceof Error) {
    throw /passphrase/i.test(key.message) ? keyLocked(path, field) : notAKey(path, field, key);
  }
  if (!key.isPrivateKey()) throw notAKey(path, field);
  return { privateKey, passphrase: secret };
}
