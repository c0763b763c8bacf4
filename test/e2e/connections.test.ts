import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { startPostgres } from '../support/postgres-server';
import { seriousFindings } from '../support/accessibility';
import { canLaunchApp, launchApp } from '../support/app';
import { freePort } from '../support/endpoint';
import { available } from '../support/skip';
import { hasSshd, startSshd } from '../support/sshd';

const sshdIsHere = available('sshd, to trust a host from the window', hasSshd, 'install openssh-server');

describe.runIf(canLaunchApp)('connections in the window', { timeout: 180_000 }, () => {
  let app, server, folder;
  const button = (name) => app.page.getByRole('button', { name, exact: true });
  const field = (name) => app.page.getByLabel(name, { exact: true });
  const section = (name) => app.page.getByRole('tab', { name }).click();
  const treeItem = (name) => app.page.getByRole('treeitem', { name });
  const checklist = () => app.page.getByRole('region', { name: 'Checklist' });
  const valueOf = (name) => expect.poll(() => field(name).inputValue(), { timeout: 30_000 });

  async function add(url?) {
    await app.page.getByRole('navigation').getByRole('button', { name: 'Add a connection' }).click();
    if (!url) return;
    await field('Connection URL').fill(url);
    await valueOf('Host').toBe('127.0.0.1');
  }

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'plumline-connections-'));
    [server, app] = await Promise.all([
      startPostgres(),
      launchApp({
        size: { width: 1024, height: 700 },
        env: { PLUMLINE_KEYCHAIN: 'off', PGPASSFILE: join(folder, 'none') },
      }),
    ]);
  });
  afterEach(() => expect(app.errors.splice(0)).toEqual([]));
  afterAll(async () => {
    await app?.close();
    await server?.stop();
    rmSync(folder, { recursive: true });
  });

  test('the first start offers the sample, a connection and an import', async () => {
    await app.page.getByRole('heading', { name: 'Welcome to Plumline' }).waitFor();
    expect(await app.page.getByRole('main').getByRole('button').allInnerTexts()).toEqual(
      ['Try the sample database', 'Add a connection', 'Import from other tools'].map((text) =>
        expect.stringContaining(text),
      ),
    );
    expect(await seriousFindings(app.page)).toEqual([]);
  });

  test('a form with a gap is not saved, and opens at the field', async () => {
    await add();
    for (const name of ['TLS', 'SSH tunnel', 'Limits']) {
      await section(name);
      expect(await seriousFindings(app.page)).toEqual([]);
    }
    await button('Save').click();
    expect(await field('Host').getAttribute('aria-invalid')).toBe('true');
    await app.page.getByRole('radio', { name: 'Teradata' }).click();
    await app.page.getByText('has not been run against a real Teradata server').waitFor();
    expect(await seriousFindings(app.page)).toEqual([]);
    await app.page.keyboard.press('Escape');
  });

  test('the Network section shows the address as it is being chosen', async () => {
    await add('greenplum://analyst@127.0.0.1/dwh');
    await section('Network');
    const address = app.page.getByRole('group', { name: 'gpfdist address' });
    await address.getByText('gpfdist://127.0.0.1:*').waitFor();
    await field('Ports').fill('41000-42000');
    await address.getByText('gpfdist://127.0.0.1:41000').waitFor();
    await app.page.getByRole('radio', { name: 'Address' }).click();
    await app.page.getByLabel('Address or name').fill('::1');
    await address.getByText('gpfdist://[::1]:41000').waitFor();
    await field('Ports').fill('70000');
    await expect.poll(() => field('Ports').getAttribute('aria-invalid'), { timeout: 30_000 }).toBe('true');
    expect(await seriousFindings(app.page)).toEqual([]);
    await button('Cancel').click();
  });

  test('a pasted URL fills the form, Test says what is wrong, and the mended connection opens', async () => {
    await add(server.url);
    expect(await field('Connection URL').inputValue()).toBe('');
    await field('Port').fill(String(await freePort()));
    await button('Test').click();
    await checklist().getByText('Something needs fixing').waitFor();
    expect(await checklist().getByRole('listitem').first().textContent()).toMatch(
      /Reach the server: failed.*127\.0\.0\.1/,
    );
    expect(await seriousFindings(app.page)).toEqual([]);

    await field('Port').fill(String(server.port));
    await button('Test').click();
    await checklist().getByText('Everything works').waitFor();
    expect(await checklist().textContent()).toMatch(/Version: passedPostgreSQL \d+/);

    await field('Name').fill('warehouse');
    await field('Environment').selectOption('Production');
    await button('Save').click();
    await treeItem('public').waitFor();
    expect(await treeItem('warehouse').innerText()).toContain('prod');
    expect(readFileSync(join(app.home, 'connections.json'), 'utf8')).not.toContain(server.password);
  });

  test('a name that is taken is refused at its field', async () => {
    await add(server.url);
    await field('Name').fill('warehouse');
    await button('Save').click();
    expect(await app.page.getByRole('alert').innerText()).toContain('warehouse');
    expect(await field('Name').getAttribute('aria-invalid')).toBe('true');
    await button('Cancel').click();
  });

  test.runIf(sshdIsHere)(
    'an unknown SSH host is trusted only when the user says so',
    async ({ onTestFinished }) => {
      const { hop, stop } = await startSshd();
      onTestFinished(stop);
      await add(server.url);
      await section('SSH tunnel');
      await field('Connect through an SSH tunnel').check();
      await app.page.getByRole('textbox', { name: 'SSH host' }).fill(hop.host);
      await field('Port').fill(String(hop.port));
      await field('User').fill(hop.user);
      await field('Log in with').selectOption('Key file');
      await field('Key file').fill(hop.keyFile);
      await button('Test').click();
      await checklist().getByText(hop.hostKey).waitFor();
      await button('Trust this host').click();
      await checklist().getByText('Everything works').waitFor();
      expect(await app.page.getByRole('tabpanel').innerText()).toContain(hop.hostKey);
      await button('Cancel').click();
    },
  );

  test('an import shows what it found before it adds anything', async () => {
    const file = join(folder, 'pg_service.conf');
    writeFileSync(file, `[reports]\nhost=127.0.0.1\nport=${server.port}\ndbname=postgres\n`);
    await button('New').click();
    await app.page.getByRole('menuitem', { name: 'Import from other tools' }).click();
    await app.page.getByRole('radio', { name: 'pg_service.conf' }).click();
    await app.chooseFile(file, () => button('Browse…').click());
    await app.page.getByRole('listitem').filter({ hasText: 'reports' }).waitFor();
    expect(readFileSync(join(app.home, 'connections.json'), 'utf8')).not.toContain('reports');
    expect(await seriousFindings(app.page)).toEqual([]);
    await button('Import').click();
    await treeItem('reports').waitFor();
  });

  test('without a keychain the password is asked for after a restart, until it is right', async () => {
    app = await app.restart();
    await treeItem('warehouse').click();
    await field('Password').fill('wrong');
    await button('Connect').click();
    await app.page.getByRole('dialog').getByRole('alert').waitFor();
    expect(await seriousFindings(app.page)).toEqual([]);
    await field('Password').fill(server.password);
    await app.page.keyboard.press('Enter');
    await treeItem('public').waitFor();
  });

  test('the chosen language and theme reach the whole window', async () => {
    await button('Theme and language').click();
    await app.page.getByRole('menuitemradio', { name: 'Dark' }).click();
    await button('Theme and language').click();
    await app.page.getByRole('menuitemradio', { name: 'Русский' }).click();
    await app.page.getByRole('heading', { name: 'Подключения' }).waitFor();
    expect(
      await app.page.evaluate(() => [
        document.documentElement.lang,
        getComputedStyle(document.body).colorScheme,
      ]),
    ).toEqual(['ru', 'dark']);
  });

  test('a removed connection leaves the tree', async () => {
    await treeItem('warehouse').click({ button: 'right' });
    await app.page.getByRole('menuitem', { name: 'Удалить' }).click();
    await button('Удалить').click();
    await treeItem('warehouse').waitFor({ state: 'detached' });
    expect(await app.page.getByRole('treeitem').allInnerTexts()).toEqual(['reports']);
  });
});
