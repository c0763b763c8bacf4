import { Option, type Command } from 'commander';
import { resolve } from 'node:path';
import { savedConnectionSchema } from '../../api/for-command-line';
import type { ConnectionEntry, ConnectionSettings, SavedConnection, Secrets } from '../../api/public';
import { askSecret, canAsk } from '../ask-secrets';
import { confirm, type Act } from '../invocation';
import { numberOption } from '../number-option';
import { alreadySaved, passwordNotKept, usage } from '../problems';
import { addGpfdistOptions } from '../spec-options';
import { addSshOptions, sshOf, type SshOptions } from '../ssh-options';
import { table } from '../text/table-text';

interface AddOptions extends SshOptions, Pick<SavedConnection, 'color' | 'environment'> {
  readonly replace?: boolean;
  readonly askPassword?: boolean;
  readonly readOnly?: boolean;
  readonly maxConnections?: number;
}

/** Nothing of a replaced connection is to be sent to the new server. */
const NO_SECRETS: Required<Secrets> = { password: '', ssh: '', jump: '', tlsKey: '' };

export function addConnections(program: Command, act: Act): void {
  const connections = program.command('connections').description('list, add and remove saved connections');

  connections
    .command('list', { isDefault: true })
    .description('list them')
    .action(
      act(async ({ core }) => {
        const listed = await core.invoke('connections.list', {});
        const lines = table(
          ['NAME', 'ENGINE', 'ADDRESS', 'NOTES'],
          listed.map(cells),
          'No connection is saved.',
        );
        return { data: { connections: listed }, lines };
      }),
    );

  addAdd(connections, act);

  connections
    .command('remove <NAME>')
    .description('remove one, and its secrets')
    .action(
      act(async ({ core }, name: string) => {
        await core.invoke('connections.remove', { name });
        return confirm(`Removed the connection "${name}".`);
      }),
    );
}

function addAdd(connections: Command, act: Act): void {
  const { color, environment } = savedConnectionSchema.shape;
  const add = connections
    .command('add <NAME> <URL>')
    .description('save one; a password goes to the system keychain')
    .option('--replace', 'save over one of this name')
    .option('--ask-password', 'type the password, and keep it out of the shell history')
    .option('--read-only', 'refuse every write')
    .addOption(numberOption('--max-connections <N>', 'the most to hold on this server at once', 1, 99))
    .addOption(new Option('--environment <TAG>', 'its tag in the app').choices(environment.unwrap().options))
    .addOption(new Option('--color <NAME>', 'its colour in the app').choices(color.unwrap().options));
  addSshOptions(add);
  const gpfdist = addGpfdistOptions(add);

  add.action(
    act(async ({ core, signal, warn }, name: string, url: string, options: AddOptions) => {
      const { color, environment, readOnly, maxConnections } = options;
      const { settings: server, secrets } = await core.invoke('connections.parseUrl', { url });
      const settings = withAbsolutePaths({
        ...server,
        readOnly,
        maxConnections,
        ssh: sshOf(options),
        gpfdist: gpfdist(),
      });
      const exists = (await core.invoke('connections.list', {})).some((each) => each.name === name);
      if (exists && !options.replace) throw alreadySaved(name);
      if (options.askPassword && !canAsk()) throw usage('--ask-password needs a terminal.');
      if (options.askPassword) secrets.password = await askSecret('password', name, signal);

      const connection = await core.invoke('connections.save', {
        connection: { name, color, environment, settings },
        ...(exists ? { secrets: { ...NO_SECRETS, ...secrets }, savedAs: name } : { secrets }),
      });
      if (Object.keys(secrets).length > 0 && !(await core.invoke('app.info', {})).keychain)
        warn(passwordNotKept());
      return confirm(`Saved the connection "${name}".`, { connection });
    }),
  );
}

/** A saved connection is used from any folder. `system` is libpq's word for the system's authorities. */
function withAbsolutePaths({ tls, gpfdist, ...settings }: ConnectionSettings): ConnectionSettings {
  const absolute = <Files extends Record<string, string>>(files: Files): Files => {
    const paths = Object.entries(files).filter(([field, path]) => field !== 'mode' && path !== 'system');
    return { ...files, ...Object.fromEntries(paths.map(([field, path]) => [field, resolve(path)])) };
  };
  return {
    ...settings,
    tls: tls && absolute(tls),
    gpfdist: gpfdist?.tls ? { ...gpfdist, tls: absolute(gpfdist.tls) } : gpfdist,
  };
}

function cells({ name, environment, sample, settings }: ConnectionEntry): string[] {
  const { engine, user, host, port, database, ssh, readOnly } = settings;
  const server = host.includes(':') ? `[${host}]` : host;
  const address = [user && `${user}@`, server, port && `:${port}`, database && `/${database}`]
    .filter(Boolean)
    .join('');
  const notes = [environment, readOnly && 'read-only', ssh && `through ${ssh.host}`]
    .filter(Boolean)
    .join(', ');
  return [name, engine, sample ? 'built in' : address, notes];
}
