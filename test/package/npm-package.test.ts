import { exec } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { startServing } from '../support/app-in-browser';
import { findProgram } from '../support/find-program';
import { available } from '../support/skip';

const hasGit = available(
  'git, for the npm package',
  findProgram('git', 'git.exe') !== undefined,
  'Install git.',
);

describe.runIf(hasGit)('the npm package', () => {
  let folder, clone, env;
  const shell = async (command, cwd) => (await promisify(exec)(command, { cwd, env })).stdout;

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'plumline-npm-'));
    clone = join(folder, 'clone');
    // `npm test` leaves settings of its own in the environment, and Vitest a NODE_ENV.
    const own = Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_(local_)?prefix|NODE_ENV|GIT_.*)$/.test(name),
    );
    // Packages come from the cache that installing this checkout filled.
    env = {
      ...Object.fromEntries(own),
      npm_config_offline: 'true',
      PLUMLINE_HOME: join(folder, 'home'),
      PLUMLINE_KEYCHAIN: 'off',
    };
    const generated = ['.git', 'node_modules', 'dist', 'release', 'test-results'].map((name) =>
      join(packageRoot, name),
    );
    cpSync(packageRoot, clone, { recursive: true, filter: (path) => !generated.includes(path) });
    const commit =
      'git -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm test';
    await shell(`git init -q && git add -A && ${commit}`, clone);
    symlinkSync(join(packageRoot, 'node_modules'), join(clone, 'node_modules'), 'junction');
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 120_000);

  const pack = async () => join(clone, (await shell('npm pack --silent', clone)).trim().split('\n').at(-1));

  /** An empty project whose lock file prefers the versions that the cache holds. */
  function newProject() {
    const project = join(mkdtempSync(join(folder, 'user-')), 'project');
    const lock = JSON.parse(readFileSync(join(packageRoot, 'package-lock.json'), 'utf8'));
    const packages = Object.fromEntries(
      Object.entries(lock.packages).filter(([path, { dev }]) => path && !dev),
    );
    mkdirSync(project);
    writeFileSync(join(project, 'package.json'), '{}');
    writeFileSync(
      join(project, 'package-lock.json'),
      JSON.stringify({ lockfileVersion: 3, packages: { '': {}, ...packages } }),
    );
    return project;
  }

  test.for([
    ['`npm pack`, with install scripts off', async () => `--ignore-scripts "${await pack()}"`],
    ['a git URL', async () => `"git+${pathToFileURL(clone)}"`],
  ])(
    'installs from %s, and runs demo, copy and serve',
    { timeout: 600_000 },
    async ([, source], { skip }) => {
      const project = newProject();
      await shell(`npm install --no-audit --no-fund ${await source()}`, project).catch((error) => {
        const cached = !error.message.includes('ENOTCACHED');
        skip(!available('npm’s cache of the dependencies, for the npm package', cached, 'Run `npm ci`.'));
        throw error;
      });
      expect(existsSync(join(project, 'node_modules', 'electron'))).toBe(false);

      const plumline = (args) => shell(`${join('node_modules', '.bin', 'plumline')} ${args}`, project);
      expect(JSON.parse(await plumline('demo --json'))).toMatchObject({ status: 'done' });
      writeFileSync(join(project, 'in.csv'), 'id,code\n1,007\n');
      await plumline('copy --from in.csv --to sample --to-table staging.codes --if-exists replace');
      expect(await plumline('copy --from sample --from-table staging.codes --to -')).toBe('id,code\n1,007\n');

      const cli = join(project, 'node_modules', 'plumline', 'dist', 'cli.js');
      const server = await startServing(process.execPath, [cli, 'serve'], { cwd: project, env });
      onTestFinished(server.stop);
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(server.url)).text());
      expect((await fetch(new URL(script, server.url))).status).toBe(200);
    },
  );

  test.runIf(process.platform === 'linux').each([
    ['There is no display.', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ["Electron's binary could not be downloaded.", { DISPLAY: ':0', ELECTRON_OVERRIDE_DIST_PATH: 'absent' }],
  ])(
    'has a start script that says “%s” and serves the interface',
    async (reason, machine) => {
      const server = await startServing(process.execPath, ['scripts/start.js'], {
        cwd: clone,
        env: { ...env, ...machine },
      });
      expect(server.output).toContain(reason);
      expect((await fetch(server.url)).status).toBe(200);
      await server.stop();
      await expect(fetch(server.url)).rejects.toThrow();
    },
    180_000,
  );
});
