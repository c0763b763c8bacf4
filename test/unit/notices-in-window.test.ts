import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { packageRoot } from '../../core/package-root';

vi.stubGlobal('navigator', { languages: ['en-US'] });
const { inWindow } = await import('../../renderer/wizard/in-window');

const said = (text) => ({ en: text, ru: text });
const hint = (text, form?) => inWindow({ code: 'x', message: said(''), hint: said(text) }, form).hint.en;

test('every option that the core’s notices name has a field in the window', () => {
  const core = join(packageRoot, 'core');
  const options = readdirSync(core, { recursive: true })
    .filter((path) => /(problems|bad-rows)\.ts$/.test(path) && !/^(api|cli|web)\b/.test(path))
    .flatMap(
      (path) => readFileSync(join(core, path), 'utf8').match(/(?<!npm install) --[a-z][a-z-]+/g) ?? [],
    );
  expect(new Set(options).size).toBeGreaterThan(25);
  expect([...new Set(options)].filter((option) => hint(option).includes('--'))).toEqual([]);
});

test.each([
  ['use --if-exists replace or append.', 'use “Replace” or “Append”.'],
  ['укажите --if-exists replace либо append.', 'укажите “Replace” либо “Append”.'],
  ['use --skip-lines N.', 'use “Lines to skip”.'],
  ['Map each with --map SOURCE=TARGET.', 'Map each with “Columns”.'],
  ['use --quote "".', 'use “Quote: none”.'],
  ['npm install --prefix here', 'npm install --prefix here'],
])('%s', (text, shown) => expect(hint(text)).toBe(shown));

test('another form names its own fields', () => {
  expect(hint('See --gpfdist-ports.', { 'gpfdist-ports': 'Ports' })).toBe('See “Ports”.');
});

test('a message is reworded too, but never the user’s own text in it', () => {
  const message = (text, place?) => inWindow({ code: 'x', message: said(text), place }).message.en;
  expect(message('--where "--key" is wrong')).toBe('“Filter” "--key" is wrong');
  expect(message('"a --key" is no number', { value: 'a --key' })).toBe('"a --key" is no number');
});

test('a file is named without its folder before a line, and in full otherwise', () => {
  const message = (place) => inWindow({ code: 'x', message: said('/data/$&.csv: bad'), place }).message.en;
  expect(message({ file: '/data/$&.csv', line: 3 })).toBe('$&.csv: bad');
  expect(message({ file: '/data/$&.csv' })).toBe('/data/$&.csv: bad');
});
