import {
  partitioningSchema,
  routeSchema,
  tableOptionsSchema,
  writeModeSchema,
} from '../../databases/options';
import { fileFormatSchema, readOptionsSchema } from '../../files/options';
import { strategySchema } from '../../strategies/strategy';
import {
  anyText,
  delimiter,
  distribution,
  names,
  oneOf,
  seconds,
  sqlList,
  text,
  wholeNumber,
  type Codec,
} from './codecs';

/** Which part of a spec an option belongs to. */
export type Holder =
  'spec' | 'source file' | 'source database' | 'source location' | 'target file' | 'target database';

/** One option of `plumline copy`. This table is the only tie between options and a spec, in both directions. */
export interface SpecFlag {
  readonly name: string;
  /** Such as `N`; absent for a switch. */
  readonly argument?: string;
  readonly help: string;
  readonly group: string;
  /** The dotted field that it sets in each holder that has it, in order of preference. */
  readonly fields: Partial<Record<Holder, string>>;
  /** Absent for a switch, which `--no-` turns off. */
  readonly codec?: Codec;
  /** Its `--from-` and `--to-` forms, for a copy between two files, are left out of the help. */
  readonly hidden?: boolean;
}

type Row = readonly [usage: string, codec: Codec | undefined, fields: SpecFlag['fields'], help: string];

function group(title: string, rows: readonly Row[]): SpecFlag[] {
  return rows.map(([usage, codec, fields, help]) => {
    const [name = '', argument] = usage.split(' ');
    return { name, argument, codec, fields, help, group: title };
  });
}

const spec = (field: string) => ({ spec: field });
const reading = (field: string) => ({ 'source database': field });
const writing = (field: string) => ({ 'target database': field });
const sourceFile = (field: string) => ({ 'source file': `options.${field}` });
const targetFile = (field: string) => ({ 'target file': `options.${field}` });
const localFile = (field: string) => ({ ...sourceFile(field), ...targetFile(field) });
const anyFile = (field: string) => ({ ...sourceFile(field), 'source location': field, ...targetFile(field) });
const choice = (schema: { unwrap(): { options: readonly string[] } }) => oneOf(schema.unwrap().options);
const route = oneOf(['auto', ...routeSchema.options]);
const table = tableOptionsSchema.shape;
const read = readOptionsSchema.shape;

export const GROUPS = {
  reading: 'What to read:',
  writing: 'How to write:',
  gpfdist: 'Where segments call back:',
};

// prettier-ignore
const eitherFile = group('Files (detected when absent; between two files, say which with --from-… or --to-…):', [
  ['format FORMAT', oneOf([...fileFormatSchema.options, 'custom']), anyFile('format'), `${fileFormatSchema.options.join(', ')}; by default the extension decides`],
  ['encoding NAME', text, anyFile('encoding'), 'such as utf-8, windows-1251 or koi8-r'],
  ['delimiter CHAR', delimiter, anyFile('delimiter'), 'what separates values; "tab" for a tab'],
  ['header', undefined, anyFile('header'), 'the first row holds names; or --no-header'],
  ['null TEXT', anyText, anyFile('nullText'), 'the text that stands for NULL'],
  ['sheet NAME', text, localFile('sheet'), 'the sheet of a workbook'],
  ['decimal CHAR', choice(read.decimal), localFile('decimal'), 'a point or a comma'],
  ['line-end KIND', choice(read.lineEnd), localFile('lineEnd'), 'lf, crlf or cr'],
]);

const oneSide = (prefix: string, holder: Holder) =>
  eitherFile.map((flag) => ({
    ...flag,
    name: prefix + flag.name,
    fields: { [holder]: flag.fields[holder] },
    hidden: true,
  }));

// prettier-ignore
export const specFlags: readonly SpecFlag[] = [
  ...group(GROUPS.reading, [
    ['from-table S.T', text, reading('table'), 'a table or view'],
    ['query SQL', text, reading('query'), 'a query'],
    ['from-tables LIST', sqlList, reading('tables'), 'several tables, as one job'],
    ['from-schema NAME', text, reading('schema'), 'every table of a schema, as one job'],
    ['columns LIST', sqlList, reading('columns'), 'only these columns or expressions'],
    ['where SQL', text, reading('where'), 'only these rows'],
  ]),
  ...group(GROUPS.writing, [
    ['to-table S.T', text, writing('table'), 'created when missing; by default named after the source'],
    ['to-schema NAME', text, writing('schema'), 'where tables named after their source go'],
    ['if-exists MODE', oneOf(writeModeSchema.options), { ...writing('ifExists'), 'target file': 'ifExists' }, `${writeModeSchema.options.join(', ')} (default: append for a table, error for a file)`],
    ['key LIST', names, writing('key'), 'the columns that an upsert matches on'],
    ['distributed-by LIST', distribution, writing('distribution'), 'of a new Greenplum table: columns, random or replicated'],
    ['storage KIND', choice(table.storage), writing('storage'), 'of a new Greenplum table: heap, row or column'],
    ['compression KIND', choice(table.compression), writing('compression'), 'none, zlib, zstd or rle_type'],
    ['compression-level N', wholeNumber, writing('compressionLevel'), 'from 1 to 19'],
    ['before SQL', text, writing('before'), 'run before the load, in its transaction'],
    ['after SQL', text, writing('after'), 'run after the load, in its transaction'],
    ['analyze', undefined, writing('analyze'), 'gather statistics afterwards; or --no-analyze'],
  ]),
  ...group('Routes and connections:', [
    ['route ROUTE', route, spec('route'), `auto, ${routeSchema.options.join(', ')}; of the target database, else of the source`],
    ['from-route ROUTE', route, reading('route'), "the source's route, when the target is a database too"],
    ['partitions N', wholeNumber, reading('partitions.count'), 'read in this many parts'],
    ['partition-column C', text, reading('partitions.column'), 'the column that parts are cut by'],
    ['partition-mode MODE', choice(partitioningSchema.shape.mode), reading('partitions.mode'), 'range, hash or mod'],
    ['max-connections N', wholeNumber, spec('maxConnections'), 'the most to hold at once'],
    ['stall-timeout SECONDS', seconds, spec('stallSeconds'), 'fail when nothing moves for this long; 0 waits for ever'],
  ]),
  ...group('Strategies:', [
    ['strategy KIND', oneOf(strategySchema.shape.kind.options), spec('strategy.kind'), strategySchema.shape.kind.options.join(', ')],
    ['hwm EXPR', text, spec('strategy.hwm'), 'the high-water mark: an integer, date or timestamp expression'],
    ['hwm-name NAME', text, spec('strategy.hwmName'), 'the name that the mark is stored under'],
    ['start VALUE', text, spec('strategy.start'), 'where batches begin'],
    ['stop VALUE', text, spec('strategy.stop'), 'where batches end'],
    ['step STEP', text, spec('strategy.step'), 'the size of a batch: a number, or a duration such as "5 days"'],
    ['offset STEP', text, spec('strategy.offset'), 'read again this far below the mark'],
  ]),
  ...eitherFile,
  ...oneSide('from-', 'source file'),
  ...oneSide('to-', 'target file'),
  ...group('Reading files:', [
    ['date-order ORDER', choice(read.dateOrder), sourceFile('dateOrder'), 'dmy or mdy'],
    ['thousands CHAR', anyText, sourceFile('thousands'), 'what separates thousands; empty for nothing'],
    ['quote CHAR', anyText, sourceFile('quote'), 'empty for no quoting'],
    ['escape CHAR', text, sourceFile('escape'), 'what stands before a quote inside quotes'],
    ['skip-lines N', wholeNumber, sourceFile('skipLines'), 'lines above the header'],
    ['skip-last-rows N', wholeNumber, sourceFile('skipLastRows'), 'rows at the end, such as totals'],
    ['keep-empty-rows', undefined, sourceFile('keepEmptyRows'), 'load empty rows as NULLs'],
    ['column-names LIST', names, sourceFile('columnNames'), "names for the file's columns, in order"],
    ['true-words LIST', names, sourceFile('trueWords'), 'spellings of true'],
    ['false-words LIST', names, sourceFile('falseWords'), 'spellings of false'],
    ['max-rejects N', wholeNumber, spec('rejects.max'), 'set aside up to this many bad rows (default: 0)'],
    ['rejects FILE', text, spec('rejects.file'), 'where bad rows go, with line and reason'],
  ]),
  ...group('Writing files:', [
    ['for-excel', undefined, targetFile('forExcel'), "CSV with a byte-order mark, the locale's separator and guarded formulas"],
    ['locale TAG', text, targetFile('locale'), 'the locale for --for-excel, such as ru-RU'],
  ]),
  ...group(GROUPS.gpfdist, [
    ['gpfdist-ports LIST', text, spec('gpfdist.ports'), 'such as 41000-42000,43000; by default any free port'],
    ['gpfdist-cert FILE', text, spec('gpfdist.tls.certificate'), 'for gpfdists: our certificate'],
    ['gpfdist-key FILE', text, spec('gpfdist.tls.key'), 'for gpfdists: its key'],
    ['gpfdist-root-cert FILE', text, spec('gpfdist.tls.rootCertificate'), "for gpfdists: the authority of the segments' certificates"],
  ]),
];

/** Each of these sets `gpfdist.host` as a whole; `field` is where its argument goes. */
// prettier-ignore
export const hostFlags = [
  { name: 'gpfdist-host', argument: 'ADDRESS', mode: 'address', field: 'address', help: 'this address' },
  { name: 'gpfdist-host-env', argument: 'NAME', mode: 'env', field: 'name', help: 'the address in this environment variable' },
  { name: 'gpfdist-nic', argument: 'NAME', mode: 'interface', field: 'name', help: 'the address of this network interface' },
  { name: 'gpfdist-use-hostname', argument: undefined, mode: 'hostname', field: undefined, help: "this machine's name" },
  { name: 'gpfdist-auto', argument: undefined, mode: 'auto', field: undefined, help: 'found automatically, whatever the connection says' },
] as const;

/** These may be repeated, and each adds to a list. */
// prettier-ignore
export const repeatedFlags = [
  { name: 'column', argument: 'EXPR', group: GROUPS.reading, help: 'one more column, taken exactly as typed' },
  { name: 'map', argument: 'SOURCE=TARGET', group: GROUPS.writing, help: 'write a column under another name; may be repeated' },
  { name: 'skip', argument: 'SOURCE', group: GROUPS.writing, help: 'leave a column out; may be repeated' },
  { name: 'type', argument: 'SOURCE=TYPE', group: GROUPS.writing, help: "a column's type in a new table; may be repeated" },
] as const;

/** An option as it was given: its name without dashes, and its argument or whether it was switched on. */
export type GivenFlag = readonly [name: string, value: string | boolean];
