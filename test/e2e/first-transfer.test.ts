import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { canLaunchApp, launchApp } from '../support/app';
import { besideApp, inTab } from '../support/wizard';

const input = (name) => join(packageRoot, 'test', 'data', 'inputs', name);

describe.runIf(canLaunchApp)('a new user, on the sample database', { timeout: 180_000 }, () => {
  let app, user;
  const select = async (sql) =>
    (await besideApp(app.home, 'preview.query', { connection: 'sample', sql, limit: 10 })).rows;

  beforeAll(async () => {
    app = await launchApp({ size: { width: 1024, height: 700 } });
    app.page.setDefaultTimeout(30_000);
    user = inTab(app.page);
  });
  afterEach(() => expect(app.errors).toEqual([]));
  afterAll(() => app?.close());

  test('goes from the first start to a loaded table', async () => {
    await app.page.getByRole('button', { name: 'Try the sample database' }).click();
    await app.page.getByRole('button', { name: 'orders.csv' }).click();
    await user.see('P-0038');
    await user.unfold('Detected');
    await user.expectAccessible();
    await user.press('Next');
    await user.see('Will be created');
    await user.expectAccessible();
    await user.press('Next');
    await user.see(/plumline copy .*--to-table public\.orders/);
    await user.expectAccessible();
    await user.press('Create public.orders and load');

    expect(await user.outcome()).toMatch(/1,000 rows written\s+The table public\.orders was created/);
    expect(await select('SELECT count(*), min(id) FROM public.orders')).toEqual([['1000', '50001']]);
    await user.expectAccessible();
    await user.press('Open the table');
    await user.see('P-0038');
  });

  test('loads a dropped file in three clicks', async () => {
    await app.dropFile(input('leading-zeros.csv'));
    await user.press('Next');
    await user.press('Next');
    await user.press('Create public.leading_zeros and load');

    await user.outcome();
    expect(await select('SELECT * FROM leading_zeros ORDER BY id')).toEqual([
      ['1', '00731'],
      ['2', '48210'],
    ]);
  });

  test('is asked in place whether the day or the month comes first', async () => {
    await app.dropFile(input('ambiguous-dates.csv'));
    await user.press(/^Month first/);
    await user.press('Next');
    await user.press('Next');
    await user.see('--date-order mdy');
    await user.press(/^Create/);

    await user.outcome();
    expect(await select('SELECT day FROM ambiguous_dates ORDER BY id')).toEqual([
      ['2025-03-04'],
      ['2025-05-06'],
    ]);
  });

  test('exports a table, and is stopped at the field from writing over the file', async () => {
    const path = join(app.home, 'products.csv');
    await user.begin('Export to a file');
    await user.press('Next');
    await user.see('This is needed to go on');
    await user.field('Table or view').and(app.page.locator(':focus')).waitFor();
    await user.field('Table or view').click();
    await app.page.getByRole('option', { name: 'products' }).click();
    await user.see('P-0001');
    await user.press('Next');
    await app.chooseFile(path, () => user.press('Browse…'));
    await user.field('For Excel').check();
    await user.expectAccessible();
    await user.press('Next');
    await user.press('Write products.csv');

    expect(await user.outcome()).toContain('60 rows written');
    const lines = readFileSync(path, 'utf8').trimEnd().split(/\r?\n/);
    expect([lines[0], lines.length]).toEqual(['\uFEFFsku,name,category,price,in_stock,attributes', 61]);

    await user.press('Run again');
    await user.press('Next');
    expect(await user.tab.locator('.field-error').innerText()).toMatch(/already exists.*“Replace”/);
  });

  test('finds every run in the history after a restart', async () => {
    app = await app.restart();
    user = inTab(app.page);
    await app.page.getByRole('button', { name: 'All history' }).click();
    await user.see('orders.csv → public.orders');
    expect(await user.tab.locator('tbody').getByRole('button').allInnerTexts()).toEqual([
      'sales.products → products.csv',
      'ambiguous-dates.csv → public.ambiguous_dates',
      'leading-zeros.csv → public.leading_zeros',
      'orders.csv → public.orders',
    ]);
    await user.expectAccessible();

    await user.press('orders.csv → public.orders');
    await user.see('Database server');
    expect(await user.outcome()).toContain('1,000 rows written');
  });
});
