import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const NEW_CERTIFICATE = 'req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256'.split(' ');

/** A throwaway certificate authority, made with the openssl command. */
export function createAuthority() {
  const folder = mkdtempSync(join(tmpdir(), 'plumline-authority-'));
  const openssl = (...args: string[]) => execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  let made = 0;

  function create(name: string, ...args: string[]) {
    const [certificate, key] = ['crt', 'key'].map((ending) => join(folder, `${made}.${ending}`));
    made++;
    openssl(...NEW_CERTIFICATE, '-subj', `/CN=${name}`, '-out', certificate, '-keyout', key, ...args);
    return { certificate, key };
  }

  const root = create(`Authority ${folder.slice(-6)}`);
  const signed = ['-CA', root.certificate, '-CAkey', root.key, '-addext', 'basicConstraints=CA:FALSE'];
  return {
    rootCertificate: root.certificate,
    /** `altNames` as openssl takes them, such as `DNS:localhost,IP:127.0.0.1`. */
    issue: (name: string, altNames?: string) =>
      create(name, ...signed, ...(altNames ? ['-addext', `subjectAltName=${altNames}`] : [])),
    /** A copy of a key, rewritten by `openssl pkcs8` with these arguments. */
    convertKey(key: string, ...args: string[]) {
      const copy = join(folder, `${made++}.key`);
      openssl('pkcs8', '-topk8', '-in', key, '-out', copy, ...args);
      return copy;
    },
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}
