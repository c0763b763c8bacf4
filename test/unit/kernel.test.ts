import fc from 'fast-check';
import { utimesSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import '../../core/files/kernel/build.js';
import { Kernel } from '../../core/files/kernel/kernel';
import { NumberConverter } from '../../core/files/values/number-converter';
import { MomentConverter } from '../../core/files/values/moment-converter';
import { columnsOf, saved } from '../support/formats';
import { fuzzing } from '../support/fuzz';
import { encoded, readContent, readPath } from '../support/read-file';
import { dialects, splitText, trickyText } from '../support/split-text';

async function expectSameWithoutKernel(work) {
  const outcome = async () => {
    try {
      return await work();
    } catch (error) {
      if (!error.notice) throw error;
      return error.notice;
    }
  };
  const quick = await outcome();
  const absent = vi.spyOn(Kernel, 'get').mockReturnValue(undefined);
  expect(quick).toEqual(await outcome().finally(() => absent.mockRestore()));
}

test('the kernel runs here, and converts common values without asking', async () => {
  const asked = [NumberConverter, MomentConverter].map(({ prototype }) => vi.spyOn(prototype, 'isPlain'));
  const { rows } = await readContent('n;day;at\n-12,5;31.01.2025;2025-01-31 10:00:00.25\n');
  expect(rows).toEqual([['-12.5', '2025-01-31', '2025-01-31 10:00:00.25']]);
  for (const spy of asked) expect(spy).not.toHaveBeenCalled();
  vi.restoreAllMocks();
});

const splitting = fuzzing(1500);
test('it splits any text as the splitter does alone', { timeout: splitting.timeout }, async () => {
  const property = fc.asyncProperty(trickyText(40), dialects, (text, dialect) =>
    expectSameWithoutKernel(() => splitText(text, dialect)),
  );
  await fc.assert(property, splitting.parameters);
});

const pick = (words) => fc.constantFrom(...words.split(' '));
const joined = (...parts) => fc.tuple(...parts).map((all) => all.join(''));
const maybe = (part) => fc.oneof(fc.constant(''), part);
const digits = fc.oneof(pick('0 1 7 00 12 123 500 1234 32768'), fc.stringMatching(/^\d{1,34}$/));
const [year, month] = [pick('2024 2025 2000 1900 0001 0000'), pick('01 02 02 04 12 13 00')];
const day = pick('01 02 12 13 28 29 30 31 32 00');
const time = joined(
  pick('_00 _09 _23 _24 T10').map((hour) => hour.replace('_', ' ')),
  pick(':00:00 :59:59 :60:00 :00:60 :15'),
  maybe(pick('. .0 .5 .120 .000000 .123456 .1234567 ,5')),
  maybe(pick('+00 +03')),
);
const FAMILIES = [
  joined(maybe(pick('- - +')), digits),
  joined(maybe(pick('-')), digits, pick('.'), digits),
  joined(maybe(pick('-')), digits, pick(','), digits),
  joined(digits, pick('. ,'), pick('5 500 125')),
  joined(year, pick('-'), month, pick('-'), day, maybe(time)),
  joined(day, pick('.'), month, pick('.'), year, maybe(time)),
  pick('t f true TRUE false 1 0 да'),
];
const TYPES = [
  ...[
    'smallint',
    'integer',
    'bigint',
    'decimal',
    'double',
    'date',
    'timestamp',
    'timestamptz',
    'boolean',
    'text',
  ].map((kind) => ({ kind })),
  { kind: 'decimal', precision: 5, scale: 2 },
  { kind: 'timestamp', precision: 1 },
  { kind: 'text', length: 3 },
];
/** Mostly of one family; some are of another, or have one byte changed. */
const values = fc.constantFrom(...FAMILIES).chain((family) => {
  const damaged = fc
    .tuple(family, fc.nat(30), pick('x - . , : / 0 9'))
    .map(([value, at, byte]) => value.slice(0, at) + byte + value.slice(at + 1));
  const rare = fc.oneof(damaged, pick('NULL NaN ""'), fc.constant(''), ...FAMILIES);
  return fc.array(fc.oneof({ arbitrary: family, weight: 8 }, rare), { minLength: 1, maxLength: 8 });
});
const options = fc.record(
  { decimal: pick('. ,'), dateOrder: pick('dmy mdy'), trueWords: fc.constant(['7']) },
  { requiredKeys: [] },
);

const converting = fuzzing(400);
test('it gives the same types, values, bad rows and warnings', { timeout: converting.timeout }, async () => {
  const path = saved('csv', '');
  let reads = 0;
  const column = fc.record({
    name: fc.constant('v'),
    type: fc.constantFrom(...TYPES),
    nullable: fc.boolean(),
  });
  const property = fc.asyncProperty(values, options, column, async (all, given, typed) => {
    const text = `v;id\n${[...all, ...all].map((value, id) => `${value};${id}\n`).join('')}`;
    writeFileSync(path, text);
    for (const columns of [undefined, [typed, ...columnsOf({ id: 'integer' })]]) {
      await expectSameWithoutKernel(() => {
        // A new time of change keeps the survey from being taken from the cache.
        utimesSync(path, 0, ++reads);
        return readPath(path, {
          columns,
          options: { ...given, delimiter: ';', header: true },
        });
      });
    }
  });
  await fc.assert(property, converting.parameters);
});

test.each(['windows-1251', 'windows-1252', 'koi8-r', 'cp866'])(
  'it decodes every byte of %s',
  async (encoding) => {
    const lines = Array.from(
      { length: 128 },
      (_, i) => `${'x'.repeat(i % 37)}${String.fromCharCode(128 + i).repeat(1 + (i % 19))}`,
    );
    const bytes = encoded(`v\n${lines.join('\n')}`, 'latin1');
    const path = saved('csv', bytes);
    await expectSameWithoutKernel(() => readPath(path, { options: { encoding } }));
  },
);
