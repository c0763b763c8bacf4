import { createPrivateKey, X509Certificate, type KeyObject } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { keyLocked, keyMismatch, notACertificate, notAKey, unreadableCredential } from './problems';

const PEM_START = '-----BEGIN ';

/** `field` is the setting that named the file. No shell has seen the path, so `~` is expanded here. */
export async function readCredential(path: string, field: string): Promise<Buffer> {
  try {
    return await readFile(path.replace(/^~(?=[/\\])/, () => homedir()));
  } catch (error) {
    throw unreadableCredential(path, field, error);
  }
}

/** A PEM or DER file, as PEM. */
export async function readCertificates(path: string, field: string): Promise<string> {
  const bytes = await readCredential(path, field);
  try {
    const first = new X509Certificate(bytes);
    return bytes.includes(PEM_START) ? bytes.toString() : first.toString();
  } catch (error) {
    throw notACertificate(path, field, error);
  }
}

/** A certificate and its own key, unlocked, both as PEM. */
export async function readKeyPair(
  paths: { readonly certificate: string; readonly key: string },
  section: string,
  passphrase?: string,
): Promise<{ cert: string; key: string }> {
  const cert = await readCertificates(paths.certificate, `${section}.certificate`);
  const key = await readKey(paths.key, `${section}.key`, passphrase);
  if (!new X509Certificate(cert).checkPrivateKey(key)) throw keyMismatch(paths, `${section}.key`);
  return { cert, key: key.export({ type: 'pkcs8', format: 'pem' }).toString() };
}

async function readKey(path: string, field: string, passphrase = ''): Promise<KeyObject> {
  const key = await readCredential(path, field);
  try {
    // JDBC tools keep their keys as DER.
    return createPrivateKey({
      key,
      passphrase,
      format: key.includes(PEM_START) ? 'pem' : 'der',
      type: 'pkcs8',
    });
  } catch (error) {
    throw key.includes('ENCRYPTED') ? keyLocked(path, field) : notAKey(path, field, error);
  }
}
