import { Command } from 'commander';
import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { commandFor } from '../../core/api/flags/command-for';
import { shellQuote } from '../../core/api/flags/shell-quote';
import { specFlags } from '../../core/api/flags/spec-flags';
import { specFromFlags } from '../../core/cli/spec-from-flags';
import { addSpecOptions } from '../../core/cli/spec-options';
import { progressLine } from '../../core/cli/text/progress-text';
import { specSchema } from '../../core/transfer/spec';
import { fuzzing } from '../support/fuzz';

function specOf(args, saved?) {
  const command = new Command().exitOverride();
  const given = addSpecOptions(command);
  command.parse(typeof args === 'string' ? args.split(' ') : args, { from: 'user' });
  return specFromFlags(given, async (name) => ['dwh', 'shop.eu'].includes(name), saved);
}

/** The words of a command, as a real shell sees them. */
const wordsOf = (command) =>
  execFileSync('sh', ['-c', `printf '%s\\0' ${command}`], { encoding: 'utf8' })
    .split('\0')
    .slice(2, -1);

const file = (path, rest = {}) => ({ kind: 'file', path, ...rest });
const dwh = (rest = {}) => ({ kind: 'database', connection: 'dwh', ...rest });

describe('the options of copy', () => {
  it.each([
    ['--from a.csv --to dwh', { source: file('a.csv'), target: dwh() }],
    ['--from a.csv --to ./dwh', { source: file('a.csv'), target: file('./dwh') }],
    ['--from a.csv --to shop.eu', { source: file('a.csv'), target: dwh({ connection: 'shop.eu' }) }],
    [
      '--from dwh --from-table t --to - --delimiter \\t',
      { source: dwh({ table: 't' }), target: file('-', { options: { delimiter: '\t' } }) },
    ],
    [
      '--from dwh --from-table a --from-table b --to dwh',
      { source: dwh({ tables: ['a', 'b'] }), target: dwh() },
    ],
    [
      `--from dwh --from-table t --columns id,round(x,2),'a,b',"c,d" --to a.csv`,
      { source: dwh({ table: 't', columns: ['id', 'round(x,2)', "'a,b'", '"c,d"'] }), target: file('a.csv') },
    ],
    [
      '--from a.csv --to b.xlsx --encoding koi8-r --sheet Q1',
      {
        source: file('a.csv', { options: { encoding: 'koi8-r' } }),
        target: file('b.xlsx', { options: { sheet: 'Q1' } }),
      },
    ],
    [
      '--from a.csv --to dwh --map a=b --type a=numeric(9,2) --skip c --distributed-by "random"',
      {
        source: file('a.csv'),
        target: dwh({ distribution: ['random'] }),
        mapping: [
          { source: 'a', target: 'b', type: 'numeric(9,2)' },
          { source: 'c', target: null },
        ],
      },
    ],
  ])('%s make their spec', async (args, spec) => {
    expect(await specOf(args)).toEqual(spec);
  });

  it.each([
    ['--from a.csv', /--to is missing/],
    ['--from a.csv --from b.csv --to dwh', /--from is given more than once/],
    ['--from a.csv --to b.csv --to-table t', /--to-table applies to a target database/],
    ['--from a.csv --to dwh --where x', /--where applies to a source database/],
    ['--from a.csv --to dwh --if-exists merge', /--if-exists must be one of: append/],
    ['--from a.csv --to b.csv --if-exists upsert', /--if-exists/],
    ['--from a.csv --to dwh --max-rejects many', /--max-rejects must be a whole number/],
    ['--from a.csv --to dwh --rejects bad.csv', /needs --max-rejects/],
    ['--from a.csv --to dwh --map a', /--map takes/],
    ['--from dwh --from-table t --to a.csv --partitions 0', /--partitions/],
    ['--from dwh --from-table t --to a.csv --hwm id', /need --strategy/],
    ['--from dwh --from-table t --to a.csv --where a --where b', /--where is given more than once/],
    ['--from a.csv --to dwh --gpfdist-nic en0 --gpfdist-use-hostname', /only one of/],
  ])('%s are refused, naming the option', async (args, cause) => {
    await expect(specOf(args)).rejects.toThrow(cause);
  });

  it('change one setting of a saved transfer, and leave the rest', async () => {
    const mapping = [{ source: 'a', target: 'b' }];
    const saved = {
      source: file('old.csv', { options: { delimiter: ';' } }),
      target: dwh({ table: 't' }),
      mapping,
    };
    expect(await specOf('--from new.csv', saved)).toEqual({
      ...saved,
      source: { ...saved.source, path: 'new.csv' },
    });
    const read = {
      source: dwh({ query: 'select 1', where: 'true' }),
      target: file('a.csv', { ifExists: 'replace' }),
      mapping,
    };
    expect(await specOf('--from-table t --to b.csv', read)).toEqual({
      source: dwh({ table: 't', where: 'true' }),
      target: file('b.csv', { ifExists: 'replace' }),
      mapping,
    });
  });

  it('reach every field that a spec can hold', () => {
    function fieldsOf(schema, path) {
      if (schema.properties && path !== 'gpfdist.host.') {
        const kind =
          /^(source|target)\.$/.test(path) && `${path.slice(0, -1)} ${schema.properties.kind.const}.`;
        return Object.entries(schema.properties).flatMap(([key, part]) =>
          fieldsOf(part, `${kind || path}${key}.`),
        );
      }
      const choices = schema.oneOf ?? schema.anyOf;
      return choices ? choices.flatMap((choice) => fieldsOf(choice, path)) : [path.slice(0, -1)];
    }
    const reached = specFlags.flatMap(({ fields }) =>
      Object.entries(fields).map(([holder, field]) => `${holder}.${field}`.replace(/^spec\./, '')),
    );
    const byOwnCode = /^(source|target) \w+\.(kind|path|connection|urls)$|^mapping$|^gpfdist\.host$/;
    const wanted = fieldsOf(z.toJSONSchema(specSchema), '').filter((field) => !byOwnCode.test(field));
    expect(wanted).toContain('source file.options.dateOrder');
    expect(wanted.filter((field) => !reached.includes(field))).toEqual([]);
  });
});

describe('the equivalent command line', () => {
  const bits = fc.constantFrom(...`a Я,='"()$;*\\\n\t-!~`.split(''), '$(id)', '--json', 'random');
  const text = fc
    .array(bits, { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join(''))
    .filter((typed) => typed !== '\\t');
  const list = fc.array(text, { minLength: 1, maxLength: 3 });
  const some = (shape, requiredKeys = []) =>
    fc.record(shape, { requiredKeys, noNullPrototype: true }).filter((made) => Object.keys(made).length > 0);
  const is = fc.constantFrom;
  const shared = {
    delimiter: text,
    header: fc.boolean(),
    nullText: fc.oneof(is(''), text),
    sheet: text,
    encoding: text,
    format: is('csv', 'xlsx'),
    decimal: is(','),
  };
  const path = fc.tuple(text, is('.csv', '.xlsx', '.parquet')).map((parts) => parts.join(''));
  const fileEnd = (options) =>
    some({ kind: is('file'), path, options: some({ ...shared, ...options }) }, ['kind', 'path']);
  const database = (shape, required) =>
    some(
      { kind: is('database'), connection: is('dwh', 'postgres://etl@db/shop?sslmode=require'), ...shape },
      ['kind', 'connection', ...required],
    );
  const reading = { columns: list, where: text, partitions: some({ count: is(8), column: text }) };
  const specs = some(
    {
      source: fc.oneof(
        fileEnd({
          quote: is('', "'"),
          thousands: is('', ' '),
          columnNames: list,
          trueWords: fc.array(fc.oneof(text, is(''))),
          skipLines: fc.nat(),
          keepEmptyRows: fc.boolean(),
        }),
        database({ table: text, ...reading }, ['table']),
        database({ query: text, ...reading }, ['query']),
      ),
      target: fc.oneof(
        fileEnd({ forExcel: fc.boolean() }),
        database(
          {
            table: text,
            ifExists: is('upsert'),
            key: list,
            distribution: fc.oneof(is('random'), list),
            before: text,
            analyze: fc.boolean(),
          },
          ['table'],
        ),
      ),
      mapping: fc.uniqueArray(
        some({ source: text, target: fc.option(text), type: text }, ['source', 'target']),
        { minLength: 1, maxLength: 3, selector: ({ source }) => source },
      ),
      gpfdist: some({
        ports: is('41000-42000,43000'),
        host: is(
          { mode: 'auto' },
          { mode: 'hostname' },
          { mode: 'env', name: 'IP' },
          { mode: 'address', address: '::1' },
        ),
      }),
      rejects: some({ max: fc.nat(), file: text }, ['max']),
      stallSeconds: is(0, 0.5),
    },
    ['source', 'target'],
  );
  const { parameters, timeout } = fuzzing(150);

  describe.skipIf(process.platform === 'win32')('through a real shell', () => {
    const roundTrip = async (spec) => {
      expect(await specOf(wordsOf(commandFor(spec, 'linux')))).toEqual(spec);
    };

    it('builds the same spec, whatever its names hold', { timeout }, () =>
      fc.assert(fc.asyncProperty(specs, roundTrip), parameters),
    );

    it.each([
      { source: dwh({ tables: ['one'] }), target: dwh({ schema: 'copy' }) },
      { source: dwh({ tables: ["o'brien", '"a,b"'] }), target: file('{table}.csv') },
      {
        source: {
          kind: 'location',
          urls: ['gpfdist://etl:8081/*.csv', 'gpfdist://etl:8082/*.csv'],
          header: true,
        },
        target: dwh({ table: 't' }),
      },
      {
        source: dwh({ table: 't' }),
        target: dwh(),
        strategy: { kind: 'snapshot-batch', hwm: 'id', start: '-5', step: '10' },
      },
    ])('builds the same job, location or strategy (%#)', roundTrip);
  });

  it.each([
    ['C:\\data\\a.csv', 'C:\\data\\a.csv'],
    ['C:\\my data\\a.csv', '"C:\\my data\\a.csv"'],
    ['a,b', '"a,b"'],
    ['007', '"007"'],
    ["$x = 'it’s'", "'$x = ''it’’s'''"],
  ])('quotes %s for Windows', (word, quoted) => expect(shellQuote(word, 'win32')).toBe(quoted));
});

describe('the progress line', () => {
  const progress = { seconds: 10, rowsRead: 1_250_000, rowsRejected: 0, bytes: 95_000_000, fraction: 0.25 };

  it('shows the part done, the rate and the time left', () => {
    expect(progressLine({ stage: 'moving', progress }, 100)).toBe(
      'Copying  █████░░░░░░░░░░░░░░░ 25%  1,250,000 rows  9.5 MB/s  30 s left',
    );
  });

  it('says whom a stalled run waits for, and never wraps', () => {
    const stalled = { ...progress, fraction: undefined, stalled: { waitingFor: 'target', seconds: 75 } };
    expect(progressLine({ stage: 'moving', progress: stalled }, 100)).toContain(
      'waiting 1 min 15 s for the target',
    );
    expect(progressLine({ stage: 'moving', progress }, 20)).toHaveLength(19);
  });
});
