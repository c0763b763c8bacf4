import { distinctNames } from '../../rows/column-names';
import type { Column, ColumnKind, Row } from '../../rows/column';
import { decodeRows } from '../../rows/copy-text';
import type { StreamContext } from '../../rows/stream';
import type { StreamWriter } from '../format';
import { nullInsideJson } from './problems';

type Spell = (value: string) => string;

const MAX_KEY_BYTES = 1 << 16;

const string: Spell = (value) => JSON.stringify(value);
const number: Spell = (value) =>
  /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(value) ? value : string(value);
/** Years that ISO 8601 spells differently, before our era or after 9999, stay as PostgreSQL prints them. */
const moment: Spell = (value) =>
  string(/^\d{4}-.*\d$/.test(value) ? value.replace(' ', 'T').replace(/\+00$/, 'Z') : value);

const SPELLINGS: Partial<Record<ColumnKind, Spell>> = {
  boolean: (value) => String(value.startsWith('t')),
  smallint: number,
  integer: number,
  bigint: number,
  decimal: number,
  real: number,
  double: number,
  timestamp: moment,
  timestamptz: moment,
};

function nested(column: string, context: StreamContext): Spell {
  let warned = false;
  return (value) => {
    if (!warned && value.trim() === 'null') {
      warned = true;
      context.warn(nullInsideJson(column));
    }
    // In valid JSON a line break can stand only between tokens, where a space means the same.
    return value.replace(/[\r\n]/g, ' ');
  };
}

function objectSpeller(columns: readonly Column[], context: StreamContext): (row: Row) => string {
  const names = columns.map(({ name }) => name);
  const keys = new Set(names).size === names.length ? names : distinctNames(names, MAX_KEY_BYTES);
  const members = columns.map(({ name, type }, index) => {
    const key = `${JSON.stringify(keys[index])}:`;
    const spell = type.kind === 'json' ? nested(name, context) : (SPELLINGS[type.kind] ?? string);
    return (value: string | null) => key + (value === null ? 'null' : spell(value));
  });
  return (row) => `{${members.map((member, index) => member(row[index] ?? null)).join(',')}}`;
}

export const jsonLinesWriter: StreamWriter = {
  kind: 'stream',
  async write(blocks, out, { columns }, context) {
    const spell = objectSpeller(columns, context);
    let rows = 0;
    for await (const block of blocks) {
      const lines = decodeRows(block.data).map((row) => `${spell(row)}\n`);
      rows += lines.length;
      await out(Buffer.from(lines.join('')));
    }
    return rows;
  },
};

export const jsonArrayWriter: StreamWriter = {
  kind: 'stream',
  async write(blocks, out, { columns }, context) {
    const spell = objectSpeller(columns, context);
    let rows = 0;
    await out(Buffer.from('['));
    for await (const block of blocks) {
      const items = decodeRows(block.data).map((row) => `${rows++ > 0 ? ',' : ''}\n${spell(row)}`);
      await out(Buffer.from(items.join('')));
    }
    await out(Buffer.from('\n]\n'));
    return rows;
  },
};
