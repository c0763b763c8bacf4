import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { seriousFindings } from '../support/accessibility';
import { launchApp } from '../support/app';
import { chromiumPath } from '../support/app-in-browser';
import { available } from '../support/skip';
import { inTab } from '../support/wizard';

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
