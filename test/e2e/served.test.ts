import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseConnectionUrl } from '../../core/connections/url';
import { packageRoot } from '../../core/package-root';
import { seriousFindings } from '../support/accessibility';
import { launchApp } from '../support/app';
import { chromiumPath } from '../support/app-in-browser';
import { callCore } from '../support/call-core';
import { useDatabase } from '../support/databases';
import { available } from '../support/skip';
import { inTab } from '../support/wizard';

const database = useDatabase();
const input = (name) => join(packageRoot, 'test', 'data', 'inputs', name);
const hasChromium = available(
  'Chromium, for the served interface',
  chromiumPath !== undefined,
  'Install chromium.',
);

test.runIf(hasChromium)(
  'the served interface survives a reload, and reads a file dropped on it and one from its own chooser',
  async () => {
    const app = await launchApp({ kind: 'browser' });
    onTestFinished(app.close);
    await app.page.reload();
    await app.page
      .getByRole('button', { name: /sample/i })
      .first()
      .waitFor();
    await app.dropFile(input('leading-zeros.csv'));
    await app.page.getByText('00731', { exact: true }).first().waitFor();

    const user = inTab(app.page);
    await app.chooseFile(input('russian-excel.csv'), async () => {
      await user.press('Browse…');
      await app.page.getByTestId('file-chooser-path').waitFor();
      expect(await seriousFindings(app.page)).toEqual([]);
    });
    await user.see('Новосибирск');
    expect(app.errors).toEqual([]);
  },
  120_000,
);

test.runIf(hasChromium)(
  'the bad rows of a dropped file outlive the server',
  async () => {
    const home = mkdtempSync(join(tmpdir(), 'plumline-served-'));
    onTestFinished(() => rmSync(home, { recursive: true, maxRetries: 5 }));
    const app = await launchApp({ kind: 'browser', home });
    try {
      await app.page.getByRole('navigation').waitFor();
      const { settings, secrets } = parseConnectionUrl(database.url);
      await callCore(app.page, 'connections.save', { connection: { name: 'shop', settings }, secrets });
      const table = await database.table('id integer, amount integer');
      const user = inTab(app.page);
      writeFileSync(join(home, 'amounts.csv'), 'id,amount\n1,10\n2,many\n3,30\n');
      await app.dropFile(join(home, 'amounts.csv'));
      await user.press('Next');
      await user.field('Connection').selectOption('shop');
      await user.enter('Table', table);
      await user.unfold('Bad rows');
      await user.enter('Bad rows to set aside, at most', '1');
      await user.press('Next');
      await user.press(`Append to public.${table}`);
      expect(await user.outcome()).toContain('2 rows written, 1 rejected');
    } finally {
      await app.close();
    }
    expect(readFileSync(join(home, 'amounts.rejects.csv'), 'utf8')).toMatch(/,2,many\s*$/);
  },
  120_000,
);
