import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { seriousFindings } from '../support/accessibility';
import { canLaunchApp, launchApp } from '../support/app';
import { useDatabase } from '../support/databases';

const markup = '<img src=x onerror=alert(1)>';
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

describe.runIf(canLaunchApp)('browsing a database', { timeout: 180_000 }, () => {
  const database = useDatabase();
  let app, page;
  const button = (name) => page.getByRole('button', { name, exact: true });
  const panel = () => page.getByRole('tabpanel');
  const column = (number) => panel().locator(`[role=gridcell][aria-colindex="${number}"]`);
  const sessions = (condition) =>
    database.value(
      `select count(*) from pg_stat_activity where datname = current_database() and ${condition}`,
    );
  const sleeping = () => sessions(`wait_event = 'PgSleep'`);

  async function open(table) {
    await page.keyboard.press('ControlOrMeta+K');
    await page.keyboard.insertText(table);
    await page.getByRole('treeitem', { name: table }).first().waitFor();
    await page.keyboard.press('Enter');
    await page.keyboard.press('Escape');
    await panel().getByRole('grid', { name: table }).waitFor();
  }
  async function write(editor, text) {
    await panel().getByRole('textbox', { name: editor }).focus();
    await page.keyboard.press('ControlOrMeta+A');
    await page.keyboard.insertText(text);
    await page.keyboard.press('Escape');
  }

  beforeAll(async () => {
    app = await launchApp();
    page = app.page;
    const wide = Array.from({ length: 500 }, (_, index) => `g + ${index} as c${index + 1}`);
    await database.query(`
      create table notes (id bigint primary key, note text);
      insert into notes values (1, null), (2, ''), (3, 'NULL'), (9007199254740993, e'two\\nlines');
      create table "${markup}" as select '${markup}' as "${markup}";
      create table wide as select ${wide} from generate_series(1, 600) g;
      create schema many;
      do $$ begin for n in 1..1000 loop execute format('create table many.t%s ()', 10000 + n); end loop; end $$`);
    await page.getByRole('main').getByRole('button', { name: 'Add a connection' }).click();
    await page.getByLabel('Connection URL').fill(database.url);
    await page.getByPlaceholder(database.name).waitFor();
    await button('Save').click();
  });
  afterEach(() => expect(app.errors.splice(0)).toEqual([]));
  afterAll(() => app?.close());

  test('the tree draws only the tables in view, and the keyboard reaches the rest', async () => {
    await page.getByRole('treeitem', { name: 't10001' }).waitFor();
    expect(await page.getByRole('treeitem').count()).toBeLessThan(60);
    await page.getByRole('tree').focus();
    for (const key of ['ArrowDown', 'ArrowLeft']) await page.keyboard.press(key);
    await page.getByRole('treeitem', { name: 'wide' }).waitFor();
    for (const key of ['End', 'ArrowUp', 'Enter']) await page.keyboard.press(key);
    await panel().getByRole('heading', { name: 'public.notes' }).waitFor();
  });

  test('a preview shows values as the server prints them, and NULL apart from text', async () => {
    await eventually(() => column(1).allTextContents()).toEqual(['1', '2', '3', '9007199254740993']);
    expect(await column(2).allTextContents()).toEqual(['NULL', 'Empty text', 'NULL', 'two↵lines']);
    expect(
      await column(2).evaluateAll((cells) => cells.map((cell) => cell.querySelector('.grid-null') !== null)),
    ).toEqual([true, false, false, false]);
    await panel().getByRole('textbox', { name: 'Filter' }).waitFor({ state: 'attached' });
    expect(await seriousFindings(page)).toEqual([]);
  });

  test('it sorts and filters on the server, and leaves no transaction open', async () => {
    for (const order of ['ascending', 'descending']) {
      await panel().getByRole('columnheader', { name: /^id/ }).click();
      await panel().locator(`[aria-sort=${order}]`).waitFor();
    }
    await write('Filter', 'id < 3');
    await page.keyboard.press('Enter');
    await eventually(() => column(1).allTextContents()).toEqual(['2', '1']);
    expect(await sessions(`state like 'idle in%'`)).toBe('0');
  });

  test('selected cells are copied', async () => {
    await column(1).first().click();
    for (const key of ['Shift+ArrowDown', 'Shift+ArrowRight', 'ControlOrMeta+C'])
      await page.keyboard.press(key);
    await page.keyboard.press('ControlOrMeta+K');
    const pasted = page.evaluateHandle(() => ({
      text: new Promise((done) =>
        addEventListener(
          'paste',
          (event) => (event.preventDefault(), done(event.clipboardData.getData('text/plain'))),
          { once: true },
        ),
      ),
    }));
    await pasted.then(() => page.keyboard.press('ControlOrMeta+V'));
    expect(await (await pasted).evaluate(({ text }) => text)).toMatch(/^2\t""\r?\n1\t$/);
  });

  test('a double click shows the whole value', async () => {
    await button('Clear the filter').click();
    await column(2).filter({ hasText: 'two' }).dblclick();
    expect(await page.getByRole('dialog').getByRole('group', { name: 'note' }).textContent()).toBe(
      'two\nlines',
    );
    await page.keyboard.press('Escape');
  });

  test('markup in a table, a column, a value and an error stays text', async () => {
    await open(markup);
    expect(await column(1).allTextContents()).toEqual([markup]);
    expect(await panel().getByRole('columnheader').innerText()).toContain(markup);
    await write('Filter', `"${markup}"::int = 1`);
    await button('Apply').click();
    expect(await panel().getByRole('alert').filter({ hasText: 'integer' }).innerText()).toContain(markup);
    expect(await page.locator('img[src=x]').count()).toBe(0);
  });

  test('a table of 500 columns draws only the cells in view', async () => {
    await open('wide');
    await column(1).first().click();
    await page.keyboard.press('ControlOrMeta+End');
    await eventually(() => column(500).last().textContent()).toBe('999');
    expect(await panel().getByRole('gridcell').count()).toBeLessThan(1000);
    await button('Show more').click();
    await panel().getByText('600 rows').waitFor();
  });

  test('the editor completes names from the catalog, and runs the statement under the cursor', async () => {
    await button('New').click();
    await page.getByRole('menuitem', { name: 'SQL query' }).click();
    await write('SQL', 'select 1/0;\nselect id from public.notes n where n');
    await page.keyboard.type('.no');
    await page.locator('.suggest-widget').getByText('note', { exact: true }).waitFor();
    await page.keyboard.press('Tab');
    await page.keyboard.insertText(' is null');
    await page.keyboard.press('ControlOrMeta+Enter');
    await eventually(() => column(1).allTextContents()).toEqual(['1']);
    expect(await seriousFindings(page)).toEqual([]);
  });

  test('the editor cannot write', async () => {
    await write('SQL', 'with gone as (delete from notes returning id) select * from gone');
    await button('Run').click();
    await panel().getByRole('alert').filter({ hasText: /\S/ }).first().waitFor();
    expect(await database.value('select count(*) from notes')).toBe('4');
  });

  test('Cancel ends the statement on the server', async () => {
    await write('SQL', 'select pg_sleep(600)');
    await button('Run').click();
    await eventually(sleeping).toBe('1');
    await button('Cancel').click();
    await eventually(sleeping).toBe('0');
    await panel().getByText('The query was cancelled').waitFor();
  });

  test('the keyboard leaves the editor, walks the tabs and closes one', async () => {
    await write('SQL', 'select 1');
    await page.keyboard.press('Tab');
    expect(await page.locator(':focus').getAttribute('role')).toBe('separator');
    await page.getByRole('tab', { name: 'Query' }).focus();
    await page.keyboard.press('ArrowLeft');
    await panel().getByRole('heading', { name: 'public.wide' }).waitFor();
    await page.keyboard.press('Delete');
    await eventually(() => page.getByRole('tab').allInnerTexts()).toEqual([
      'public.notes',
      `public."${markup}"`,
      'Query',
    ]);
  });

  test('typed SQL is not lost to a stray close', async () => {
    await page.getByRole('tab', { name: 'Query' }).press('Delete');
    await page.getByRole('dialog').getByRole('button', { name: 'Cancel' }).click();
    await button('Run').click();
    await eventually(() => column(1).allTextContents()).toEqual(['1']);
  });
});
