import type {
  ConnectionSettings,
  EngineName,
  GpfdistSettings,
  SavedConnection,
  Secrets,
  SshHop,
} from '../../core/api/public';

type Tls = NonNullable<ConnectionSettings['tls']>;
type HostChoice = NonNullable<GpfdistSettings['host']>;

/**
 * The connection manager's fields.
 * It keeps what a switched-off section held, so that switching it on again loses nothing.
 */
export interface Form {
  name: string;
  color: SavedConnection['color'];
  environment: SavedConnection['environment'];
  engine: EngineName;
  host: string;
  port?: number;
  database: string;
  user: string;
  parameters: readonly (readonly [name: string, value: string])[];
  tls: Partial<Tls>;
  tunnel: boolean;
  ssh: SshHop;
  jumps: boolean;
  jump: SshHop;
  carryGpfdist: boolean;
  hostMode: HostChoice['mode'];
  /** The address, variable or interface that each host mode was given. */
  hostValues: Partial<Record<HostChoice['mode'], string>>;
  ports: string;
  gpfdists: boolean;
  gpfdistTls: NonNullable<GpfdistSettings['tls']>;
  maxConnections?: number;
  readOnly: boolean;
  /** Only those that were typed: the core keeps the rest. */
  secrets: Secrets;
}

const noHop: SshHop = { host: '', user: '', auth: 'password' };

export function formOf({ name, color, environment, settings }: SavedConnection, secrets: Secrets = {}): Form {
  const { engine, host, port, database = '', user = '', tls = {}, gpfdist = {}, maxConnections } = settings;
  const {
    jump,
    carryGpfdist = false,
    ...ssh
  }: NonNullable<ConnectionSettings['ssh']> = settings.ssh ?? noHop;
  const chosen = gpfdist.host ?? { mode: 'auto' };
  return {
    name,
    color,
    environment,
    engine,
    host,
    port,
    database,
    user,
    tls,
    ssh,
    carryGpfdist,
    maxConnections,
    secrets,
    parameters: Object.entries(settings.parameters ?? {}),
    tunnel: settings.ssh !== undefined,
    jumps: jump !== undefined,
    jump: jump ?? noHop,
    hostMode: chosen.mode,
    hostValues: {
      [chosen.mode]: 'address' in chosen ? chosen.address : 'name' in chosen ? chosen.name : undefined,
    },
    ports: gpfdist.ports ?? '',
    gpfdists: gpfdist.tls !== undefined,
    gpfdistTls: gpfdist.tls ?? { certificate: '', key: '', rootCertificate: '' },
    readOnly: settings.readOnly ?? false,
  };
}

const filled = (text: string | undefined) => text?.trim() || undefined;

function hopOf({ host, port, user, auth, keyFile, hostKey }: SshHop): SshHop {
  return {
    host: host.trim(),
    port,
    user: user.trim(),
    auth,
    keyFile: auth === 'key' ? filled(keyFile) : undefined,
    hostKey,
  };
}

function tlsOf({ mode, rootCertificate, certificate, key }: Form['tls']): Tls | undefined {
  const files = {
    rootCertificate: filled(rootCertificate),
    certificate: filled(certificate),
    key: filled(key),
  };
  return mode || Object.values(files).some(Boolean) ? { mode: mode ?? 'prefer', ...files } : undefined;
}

function hostChoiceOf({ hostMode: mode, hostValues }: Form): HostChoice | undefined {
  const value = hostValues[mode]?.trim() ?? '';
  if (mode === 'auto') return undefined;
  if (mode === 'hostname') return { mode };
  return mode === 'address' ? { mode, address: value } : { mode, name: value };
}

function gpfdistOf(form: Form): GpfdistSettings | undefined {
  const gpfdist = {
    host: hostChoiceOf(form),
    ports: filled(form.ports),
    tls: form.gpfdists ? form.gpfdistTls : undefined,
  };
  return form.engine !== 'teradata' && Object.values(gpfdist).some(Boolean) ? gpfdist : undefined;
}

export function settingsOf(form: Form): ConnectionSettings {
  const { engine, port, maxConnections } = form;
  const parameters = form.parameters.flatMap(([name, value]) =>
    name.trim() ? [[name.trim(), value] as const] : [],
  );
  const carryGpfdist = (engine !== 'teradata' && form.carryGpfdist) || undefined;
  return {
    engine,
    host: form.host.trim(),
    port,
    database: filled(form.database),
    user: filled(form.user),
    tls: tlsOf(form.tls),
    ssh: form.tunnel
      ? { ...hopOf(form.ssh), jump: form.jumps ? hopOf(form.jump) : undefined, carryGpfdist }
      : undefined,
    gpfdist: gpfdistOf(form),
    maxConnections,
    readOnly: form.readOnly || undefined,
    parameters: parameters.length > 0 ? Object.fromEntries(parameters) : undefined,
  };
}

/** The name that a connection gets when none is typed. */
export function defaultName({ host, database }: Form): string {
  return [database.trim(), host.trim()].filter(Boolean).join('@').slice(0, 100);
}

export function connectionOf(form: Form): SavedConnection {
  return {
    name: filled(form.name) ?? defaultName(form),
    color: form.color,
    environment: form.environment,
    settings: settingsOf(form),
  };
}
