import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { parseConnectionUrl } from '../../core/connections/url';
import { seriousFindings } from '../support/accessibility';
import { canLaunchApp, launchApp } from '../support/app';
import { callCore } from '../support/call-core';
import { hasGreenplum, useDatabase } from '../support/databases';
import { besideApp, inTab } from '../support/wizard';

const greenplumIsHere = hasGreenplum('a gpfdist load from the window');

describe.runIf(canLaunchApp)('transfers from the window', { timeout: 180_000 }, () => {
  const database = useDatabase();
  const cluster = greenplumIsHere ? useDatabase('greenplum') : undefined;
  let home, app, user;

  function file(name, text) {
    writeFileSync(join(home, name), text);
    return join(home, name);
  }
  const dialog = () => app.page.getByRole('dialog');
  const answer = (name) => dialog().getByRole('button', { name, exact: true });

  const nothingIsLeft = () =>
    expect.poll(database.leftovers, { timeout: 30_000 }).toEqual({ sessions: 0, tables: 0 });

  /** Leaves the wizard on its Target step. */
  async function startLoad(path, connection, table) {
    await app.dropFile(path);
    await user.press('Next');
    await user.field('Connection').selectOption(connection);
    await user.enter('Table', table);
  }

  /** Starts a load of two rows that cannot end until `release`. */
  async function startHeldLoad(name, connection = 'shop') {
    const table = await database.table('id integer', 'VALUES (1)');
    const source = { kind: 'file', path: file(`${name}.csv`, 'id\n2\n3\n') };
    const target = { kind: 'database', connection, table, after: 'SELECT pg_advisory_xact_lock(6)' };
    await besideApp(home, 'saved.save', { name, spec: { source, target } });
    await database.query('SELECT pg_advisory_lock(6)');
    await app.page.getByRole('button', { name, exact: true }).click();
    await user.press(`Append to public.${table}`);
    await expect.poll(() => user.tab.getByTestId('rowsRead').innerText(), { timeout: 60_000 }).toBe('2');
    return { table, release: () => database.query('SELECT pg_advisory_unlock(6)') };
  }

  beforeAll(async () => {
    home = mkdtempSync(join(tmpdir(), 'plumline-transfers-'));
    const servers = [
      ['shop', database],
      ['live', database, 'production'],
      ...(cluster ? [['warehouse', cluster]] : []),
    ];
    const passwords = [];
    for (const [name, { url }, environment] of servers) {
      const { settings, secrets } = parseConnectionUrl(url);
      await besideApp(home, 'connections.save', { connection: { name, environment, settings }, secrets: {} });
      if (secrets.password) passwords.push(`*:${settings.port}:*:*:${secrets.password}\n`);
    }
    writeFileSync(join(home, 'pgpass'), passwords.join(''), { mode: 0o600 });
    app = await launchApp({ home, env: { PGPASSFILE: join(home, 'pgpass') } });
    app.page.setDefaultTimeout(30_000);
    user = inTab(app.page);
    await app.page.getByRole('button', { name: 'All history' }).waitFor();
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(async () => {
    await app?.close();
    if (home) rmSync(home, { recursive: true, maxRetries: 5 });
  });

  test('a failed load shows its line and column, and loads the good rows once bad ones may be set aside', async () => {
    const table = await database.table('id integer, amount integer');
    await startLoad(file('amounts.csv', 'id,amount\n1,10\n2,<b>many</b>\n3,30\n'), 'shop', table);
    await user.press('Next');
    await user.press(`Append to public.${table}`);

    expect(await user.outcome()).toContain(`Nothing was changed in public.${table}`);
    expect(await user.tab.getByTestId('place').innerText()).toMatch(
      /Line\s+3\s+Column\s+amount\s+Value\s+<b>many<\/b>/,
    );
    expect(await database.rows(table)).toEqual([]);
    await user.expectAccessible();

    await user.press('Edit');
    await user.press('Next');
    await user.unfold('Bad rows');
    await user.enter('Bad rows to set aside, at most', '1');
    await user.press('Next');
    await user.press(`Append to public.${table}`);
    expect(await user.outcome()).toContain('2 rows written, 1 rejected');
    expect(await database.rows(table)).toEqual([
      ['1', '10'],
      ['3', '30'],
    ]);
    await user.press('See rejected rows');
    await dialog().getByRole('gridcell').first().waitFor();
    expect(await dialog().getByRole('columnheader').allInnerTexts()).toEqual([
      'Line',
      'Reason',
      'id',
      'amount',
    ]);
    expect(await dialog().getByRole('gridcell').allInnerTexts()).toEqual([
      '3',
      expect.stringMatching(/^column "amount"/),
      '2',
      '<b>many</b>',
    ]);
    expect(await seriousFindings(app.page)).toEqual([]);

    const rejects = join(home, 'amounts.rejects.csv');
    writeFileSync(rejects, readFileSync(rejects, 'utf8').replace(/<b>many<\/b>(?=\s*$)/, '20'));
    await answer('Load this file…').click();
    await user.press('Review');
    await user.press(`Append to public.${table}`);
    expect(await user.outcome()).toContain('1 row written');
    expect((await database.rows(table)).map(([, amount]) => amount)).toEqual(['10', '20', '30']);
  });

  test('columns that the table lacks are mapped or skipped at the mapping, which going back keeps', async () => {
    const table = await database.table('id integer, city text');
    await startLoad(file('towns.csv', 'ID,town,extra\n1,Omsk,x\n'), 'shop', table);
    await user.see('has no column for "town", "extra"');
    await user.enter('Target column for town', 'city');
    await user.see('has no column for "extra"');
    await user.expectAccessible();
    await user.press('Skip the columns with no match');
    await user.press('Back');
    await user.press('Review');
    await user.press(`Append to public.${table}`);

    await user.outcome();
    expect(await database.rows(table)).toEqual([['1', 'Omsk']]);
  });

  test('a filled wizard is not lost to a stray close, until it is saved', async () => {
    await startLoad(file('kept.csv', 'id\n1\n'), 'shop', 'kept');
    const own = app.page.getByRole('tab', { name: /^(kept\.csv|Kept)/ });
    await own.press('Delete');
    await answer('Cancel').click();
    await user.press('Next');
    await user.press('Save…');
    await dialog().getByRole('textbox').fill('Kept');
    expect(await seriousFindings(app.page)).toEqual([]);
    await answer('Save').click();
    await app.page.getByRole('tab', { name: 'Kept' }).filter({ hasNotText: '→' }).press('Delete');
    await own.waitFor({ state: 'detached' });
    expect(await besideApp(home, 'saved.list', {})).toMatchObject([
      { name: 'Kept', spec: { target: { connection: 'shop', table: expect.stringMatching(/kept$/) } } },
    ]);
  });

  test('replacing a production table asks for its name each time, and is not remembered', async () => {
    const table = await database.table('id integer', 'VALUES (1)');
    const path = file('fresh.csv', 'id\n7\n');
    const replace = `Replace public.${table}`;
    await startLoad(path, 'live', table);
    await user.see('Exists');
    await user.choose(/^Replace/);
    await user.press('Next');
    await user.press(replace);
    await dialog().getByRole('textbox').fill('yes');
    expect(await answer(replace).isDisabled()).toBe(true);
    expect(await seriousFindings(app.page)).toEqual([]);
    await dialog().getByRole('textbox').fill(table);
    await answer(replace).click();
    await user.outcome();
    expect(await database.rows(table)).toEqual([['7']]);

    await user.press('Run again');
    expect(await answer(replace).isDisabled()).toBe(true);
    await answer('Cancel').click();

    await startLoad(path, 'live', table);
    await user.press('Next');
    await user.button(`Append to public.${table}`).waitFor();
  });

  test('an incremental copy, run twice, brings each row once and moves its mark', async () => {
    const table = await database.table('id integer', 'VALUES (1), (2), (3)');
    await user.begin('Copy between databases');
    await user.field('Connection').selectOption('shop');
    await user.enter('Table or view', table);
    await user.unfold('Advanced');
    await user.field('Strategy').selectOption('incremental');
    await user.enter('Column that grows', 'id');
    await user.expectAccessible();
    await user.press('Next');
    await user.field('Connection').selectOption('shop');
    await user.enter('Table', 'growing');
    await user.press('Next');
    await user.see('No mark is stored yet');
    await user.press('Create public.growing and load');
    expect(await user.outcome()).toContain('3 rows written');

    await database.query(`INSERT INTO ${table} VALUES (4), (5)`);
    await user.press('Run again');
    await user.see('2 rows written');
    expect((await database.rows('growing')).flat()).toEqual(['1', '2', '3', '4', '5']);

    await app.page.getByRole('button', { name: 'Marks of incremental transfers' }).click();
    await user.unfold('Earlier values');
    await user.see('Changed by');
    expect(await user.tab.locator('td.wide').allInnerTexts()).toEqual(['5', '3']);
    await user.expectAccessible();
    await user.press('Set…');
    await dialog().getByRole('textbox').fill('4');
    await answer('Set').click();
    await user.see('You');
    expect((await besideApp(home, 'marks.list', {})).map(({ mark }) => mark.value)).toEqual(['4']);
  });

  test('asking for many connections is warned of, and too many are refused at the field', async () => {
    const table = await database.table('id integer', 'VALUES (1)');
    await user.begin('Export to a file');
    await user.enter('Table or view', table);
    await user.press('Review');
    await user.unfold('Route and connections');
    await user.enter('Connections, at most', '40');
    await user.tab.locator('.callout[data-tone="warning"]', { hasText: '40 connections' }).waitFor();

    await user.enter('Connections, at most', '100');
    expect(await user.tab.locator('.field-error').innerText()).toContain('100');
    expect(await user.button('Run').isDisabled()).toBe(true);
  });

  test('several tables go as one job, in which a failure hides nothing', async () => {
    await database.query(`CREATE SCHEMA job; CREATE TABLE job.a AS SELECT 1 AS id; CREATE TABLE job.b AS SELECT 2 AS id;
      CREATE TABLE job.c AS SELECT 3 AS id`);
    file('b.csv', 'mine');
    await user.begin('Export to a file');
    await user.choose('Schema');
    await user.tab.getByRole('combobox', { name: 'Schema' }).selectOption('job');
    await user.press('Next');
    await user.enter('File to write', join(home, '{table}.csv'));
    await user.press('Next');
    await user.press('Write 3 files');

    expect(await user.outcome()).toContain('Tables transferred: 2 of 3');
    expect(await user.tab.getByRole('table').innerText()).toMatch(
      /job\.a\s+Done[^]*job\.b\s+Failed[^]*already exists[^]*job\.c\s+Done/,
    );
    expect(['a', 'b', 'c'].map((name) => readFileSync(join(home, `${name}.csv`), 'utf8'))).toEqual([
      'id\n1\n',
      'mine',
      'id\n3\n',
    ]);
  });

  test('Cancel leaves the target as it was', async () => {
    const { table, release } = await startHeldLoad('cancelled');
    expect(await seriousFindings(app.page)).toEqual([]);
    await user.press('Cancel');
    expect(await user.outcome()).toMatch(/was cancelled\s+Nothing was changed/);
    await release();
    expect(await database.rows(table)).toEqual([['1']]);
    await nothingIsLeft();
  });

  test('a run is picked up again after the page is reloaded', async () => {
    const { table, release } = await startHeldLoad('reloaded');
    await app.page.reload();
    await app.page.locator('.status-item', { hasText: 'reloaded.csv' }).click();
    await user.see('Database server');
    expect(await user.tab.getByTestId('rowsRead').innerText()).toBe('2');
    await release();
    expect(await user.outcome()).toContain('2 rows written');
    expect((await database.rows(table)).flat()).toEqual(['1', '2', '3']);
    await nothingIsLeft();
  });

  test('a run that finds no free connection waits in a visible queue, and then goes', async () => {
    const settings = { ...parseConnectionUrl(database.url).settings, maxConnections: 1 };
    await callCore(app.page, 'connections.save', { connection: { name: 'narrow', settings }, secrets: {} });
    const { table, release } = await startHeldLoad('ahead', 'narrow');
    const source = { kind: 'file', path: file('behind.csv', 'id\n4\n') };
    await callCore(app.page, 'runs.start', {
      spec: { source, target: { kind: 'database', connection: 'narrow', table } },
    });
    await app.page.getByRole('button', { name: '1 queued' }).click();
    await user.press(/^behind\.csv/);
    await user.see('Waiting for a free connection');
    await release();
    expect(await user.outcome()).toContain('1 row written');
    expect((await database.rows(table)).flat()).toEqual(['1', '2', '3', '4']);
  });

  test.runIf(greenplumIsHere)('Test takes a Greenplum through gpfdist in both directions', async () => {
    await app.page.getByRole('treeitem', { name: 'warehouse' }).click({ button: 'right' });
    await app.page.getByRole('menuitem', { name: /^Edit/ }).click();
    await answer('Test').click();
    await dialog().getByText('Everything works').waitFor();
    expect(await dialog().getByRole('region', { name: 'Checklist' }).textContent()).toMatch(
      /Segments: passed.*gpfdist out: passed.*gpfdist in: passed/,
    );
    await answer('Cancel').click();
  });

  test.runIf(greenplumIsHere)(
    'a load into Greenplum goes by gpfdist, and shows what each segment took',
    async () => {
      const lines = Array.from({ length: 100_000 }, (_, index) => `${index + 1},order number ${index + 1}\n`);
      await startLoad(file('orders.csv', `id,note\n${lines.join('')}`), 'warehouse', 'orders');
      await user.press('Use it');
      await user.press('Next');
      await user.press('Create public.orders and load');

      expect(await user.outcome()).toContain('100,000 rows written');
      await user.see(/^gpfdist:\/\//);
      const segments = await cluster.value(
        "SELECT count(*) FROM gp_segment_configuration WHERE content >= 0 AND role = 'p'",
      );
      expect(await user.tab.getByTestId('segment').count()).toBe(Number(segments));
      const taken = await user.tab.getByTestId('segment').locator('strong').allInnerTexts();
      expect(taken.reduce((sum, rows) => sum + Number(rows.replaceAll(',', '')), 0)).toBe(100_000);
      expect(
        await cluster.query(
          "SELECT count(DISTINCT id), pg_get_table_distributedby('orders'::regclass) FROM orders",
        ),
      ).toEqual([['100000', 'DISTRIBUTED BY (id)']]);
      await user.expectAccessible();
    },
  );

  test('closing the app in mid-load leaves the table as it was, and no session', async () => {
    const { table, release } = await startHeldLoad('closed');
    app = await app.restart();
    await nothingIsLeft();
    await release();
    expect(await database.rows(table)).toEqual([['1']]);
    user = inTab(app.page);
    await app.page.getByRole('button', { name: /^closed\.csv/ }).click();
    expect(await user.outcome()).toMatch(/was cancelled\s+Nothing was changed/);
  });
});
