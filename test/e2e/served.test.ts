import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { packageRoot } from '../../core/package-root';
import { launchApp } from '../support/app';
import { chromiumPath } from '../support/app-in-browser';
import { available } from '../support/skip';

const hasChromium = available(
  'Chromium, for the served interface',
  chromiumPath !== undefined,
  'Install chromium.',
);

test.runIf(hasChromium)(
  'the served interface survives a reload, and reads a file dropped on it',
  async () => {
    const app = await launchApp({ kind: 'browser' });
    onTestFinished(app.close);
    await app.page.reload();
    await app.page
      .getByRole('button', { name: /sample/i })
      .first()
      .waitFor();
    await app.dropFile(join(packageRoot, 'test', 'data', 'inputs', 'leading-zeros.csv'));
    await app.page.getByText('00731', { exact: true }).first().waitFor();
    expect(app.errors).toEqual([]);
  },
  120_000,
);
