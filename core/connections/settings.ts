import * as z from 'zod';
import { gpfdistSettingsSchema } from '../gpfdist/settings';

export const engineSchema = z.enum(['postgres', 'greenplum', 'teradata']);
export type EngineName = z.infer<typeof engineSchema>;

const port = z.int().min(1).max(65535);
const filled = z.string().min(1);

const sshHopSchema = z.strictObject({
  host: filled,
  port: port.optional(),
  user: filled,
  auth: z.enum(['password', 'key', 'agent']),
  keyFile: filled.optional(),
  /** The `SHA256:…` fingerprint that the user accepted; without it, known_hosts decides. */
  hostKey: filled.optional(),
});
export type SshHop = z.infer<typeof sshHopSchema>;

/** All that is needed to reach a database, less the secrets. */
export const connectionSettingsSchema = z.strictObject({
  engine: engineSchema,
  host: filled,
  port: port.optional(),
  database: filled.optional(),
  user: filled.optional(),
  tls: z
    .strictObject({
      mode: z.enum(['disable', 'allow', 'prefer', 'require', 'verify-ca', 'verify-full']),
      rootCertificate: filled.optional(),
      certificate: filled.optional(),
      key: filled.optional(),
    })
    .optional(),
  ssh: sshHopSchema
    .extend({
      jump: sshHopSchema.optional(),
      /** Segments call the SSH host, which carries gpfdist back through the tunnel. */
      carryGpfdist: z.boolean().optional(),
    })
    .optional(),
  gpfdist: gpfdistSettingsSchema.optional(),
  /** The user's own cap on this process's connections to the server. */
  maxConnections: z.int().min(1).max(99).optional(),
  readOnly: z.boolean().optional(),
  /** Driver parameters, such as Teradata's `logmech` or PostgreSQL's `options`. */
  parameters: z.record(z.string(), z.string()).optional(),
});
export type ConnectionSettings = z.infer<typeof connectionSettingsSchema>;

export const savedConnectionSchema = z.strictObject({
  name: filled.max(100),
  color: z.enum(['gray', 'red', 'orange', 'yellow', 'green', 'teal', 'blue', 'purple']).optional(),
  environment: z.enum(['development', 'test', 'production']).optional(),
  settings: connectionSettingsSchema,
});
export type SavedConnection = z.infer<typeof savedConnectionSchema>;

/** `ssh` and `jump` are that host's password, or the passphrase of its key. */
export const secretsSchema = z
  .strictObject({ password: z.string(), ssh: z.string(), jump: z.string(), tlsKey: z.string() })
  .partial();
export type Secrets = z.infer<typeof secretsSchema>;

/** A connection ready to be opened. It lives in memory only. */
export interface Connection {
  /** The saved name, or the URL without its password. */
  readonly name: string;
  readonly settings: ConnectionSettings;
  readonly secrets: Secrets;
}

export function portOf({ engine, port }: ConnectionSettings): number {
  return port ?? (engine === 'teradata' ? 1025 : 5432);
}
