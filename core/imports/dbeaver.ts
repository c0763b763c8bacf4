import { userInfo } from 'node:os';
import { join } from 'node:path';
import { savedConnectionSchema, type ConnectionSettings, type EngineName } from '../connections/settings';
import { parseConnectionUrl } from '../connections/url';
import type { Notice } from '../errors/notice';
import { nothing, type Finding, type Importer } from './finding';
import { filesAt, readJson, xdgDataHome } from './foreign-files';
import { asRecord, asText, compact, isOn } from './loose-data';
import * as problems from './problems';

const ENVIRONMENTS = new Map([
  ['dev', 'development'],
  ['test', 'test'],
  ['prod', 'production'],
]);
const SSH_AUTH = new Map([
  ['PUBLIC_KEY', 'key'],
  ['AGENT', 'agent'],
]);
const TERADATA_PARAMETERS = ['logmech', 'encryptdata', 'account'];

export const dbeaver: Importer = {
  usualPath(machine) {
    const { env, home, platform } = machine;
    const workspace = join('DBeaverData', 'workspace6');
    if (platform === 'darwin') return join(home, 'Library', workspace);
    if (platform === 'win32') return join(env.APPDATA ?? join(home, 'AppData', 'Roaming'), workspace);
    return join(xdgDataHome(machine), workspace);
  },

  async read(path) {
    const files = await filesAt(path, /^data-sources.*\.json$/i, 3);
    if (files.length === 0) throw problems.nothingThere(path, 'DBeaver');
    const findings: Finding[] = [];
    for (const file of files) {
      const { connections } = asRecord(await readJson(file));
      if (connections === undefined && file === path) throw problems.notOfTool(file, 'DBeaver');
      findings.push(...Object.entries(asRecord(connections)).map(([id, entry]) => toFinding(id, entry)));
    }
    return findings;
  },
};

/** The driver decides, as Greenplum and Redshift both come under the provider `postgresql`. */
function engineOf(driver: string, provider: string): EngineName | undefined {
  if (/greenplum|cloudberry|greengage/i.test(driver) || /greenplum/i.test(provider)) return 'greenplum';
  if (/teradata/i.test(`${driver} ${provider}`)) return 'teradata';
  if (/redshift|cockroach|yellowbrick|materialize|risingwave/i.test(driver)) return undefined;
  return /postgres/i.test(`${driver} ${provider}`) ? 'postgres' : undefined;
}

function toFinding(id: string, data: unknown): Finding {
  const entry = asRecord(data);
  const name = nameOf(asText(entry.name) ?? id);
  const [driver = '', provider = ''] = [asText(entry.driver), asText(entry.provider)];
  const engine = engineOf(driver, provider);
  if (!engine) return nothing(problems.otherEngine(name, driver || provider));

  const configuration = asRecord(entry.configuration);
  const server = serverOf(configuration);
  if (!server) return nothing(problems.badConnection(name, 'url'));
  const lost: Notice[] = [];
  const user = asText(configuration.user) ?? server.user;
  if (user === undefined) lost.push(problems.userEncrypted(name));
  if (asText(configuration.password) !== undefined) lost.push(problems.passwordLeft(name));

  const parameters: Record<string, string> = { ...server.parameters };
  for (const [key, value] of Object.entries(asRecord(configuration.properties))) {
    const text = asText(value);
    if (text === undefined) continue;
    if (engine === 'teradata' && TERADATA_PARAMETERS.includes(key.toLowerCase()))
      parameters[key.toLowerCase()] = text;
    else lost.push(problems.settingLeft(name, key));
  }

  const handlers = Object.entries(asRecord(configuration.handlers)).filter(([, on]) =>
    isOn(asRecord(on).enabled),
  );
  const { ssh_tunnel: tunnel, postgre_ssl: ssl, ...others } = Object.fromEntries(handlers);
  lost.push(...Object.keys(others).map((handler) => problems.settingLeft(name, handler)));

  const parsed = savedConnectionSchema.safeParse(
    compact({
      name,
      environment: ENVIRONMENTS.get(asText(configuration.type) ?? ''),
      settings: {
        ...server,
        engine,
        user,
        tls: ssl ? tlsOf(asRecord(asRecord(ssl).properties)) : server.tls,
        ssh: tunnel
          ? tunnelOf(asRecord(tunnel), (guess) => lost.push(problems.sshUserGuessed(name, guess)))
          : undefined,
        readOnly: isOn(entry['read-only']) || undefined,
        parameters: Object.keys(parameters).length > 0 ? parameters : undefined,
      },
    }),
  );
  if (parsed.success) return { kind: 'connection', ...parsed.data, lost };
  return nothing(problems.badConnection(name, parsed.error.issues[0]?.path.slice(-2).join('.') ?? ''));
}

/** A name that is a URL would be taken for one, and may hold a password: its host and path will do. */
function nameOf(given: string): string {
  const [, address] = /:\/\/(?:.*@)?([^?;,]*)/.exec(given) ?? [];
  return (address ?? given).slice(0, 100).trim();
}

/** A connection set up by URL keeps stale values, often `localhost`, in its other fields. */
function serverOf(configuration: Readonly<Record<string, unknown>>): Partial<ConnectionSettings> | undefined {
  const [host, url] = [asText(configuration.host), asText(configuration.url)];
  if (host !== undefined && configuration.configurationType !== 'URL') {
    return { host, port: portOf(configuration.port), database: asText(configuration.database) };
  }
  try {
    return parseConnectionUrl(url ?? '').settings;
  } catch {
    return undefined;
  }
}

function portOf(value: unknown): number | undefined {
  const text = asText(value);
  return text === undefined ? undefined : Number(text);
}

function tlsOf(properties: Readonly<Record<string, unknown>>) {
  return {
    mode: asText(properties.sslMode)?.toLowerCase() ?? 'require',
    rootCertificate: asText(properties['ssl.ca.cert'] ?? properties.rootCert),
    certificate: asText(properties['ssl.client.cert'] ?? properties.clientCert),
    key: asText(properties['ssl.client.key'] ?? properties.clientKey),
  };
}

/** Without its tunnel a connection to `localhost` would reach another server, so a missing user is guessed. */
function tunnelOf(handler: Readonly<Record<string, unknown>>, onGuess: (user: string) => void) {
  const properties = asRecord(handler.properties);
  const known = asText(handler.user);
  const user = known ?? userInfo().username;
  if (known === undefined) onGuess(user);
  const hop = (prefix: string) => ({
    host: asText(properties[`${prefix}host`]),
    port: portOf(properties[`${prefix}port`]),
    user: asText(properties[`${prefix}name`]) ?? user,
    auth: SSH_AUTH.get(asText(properties[`${prefix}authType`]) ?? '') ?? 'password',
    keyFile: asText(properties[`${prefix}keyPath`]),
  });
  return { ...hop(''), jump: isOn(properties['jumpServer0.enabled']) ? hop('jumpServer0.') : undefined };
}
