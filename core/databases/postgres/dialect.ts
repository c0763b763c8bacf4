import type { ColumnType } from '../../rows/column';
import type { Dialect } from '../engine';
import type { Backend } from './backend';
import { quoteLiteral } from './literal';
import { unknownType } from './problems';
import { unlessRefused } from './server-error';
import { columnsOf, isPseudoType, typeSql } from './types';

const TEXT: ColumnType = { kind: 'text', native: { family: 'postgres', name: 'text' } };

export function postgresDialect(backend: Backend, version: number): Dialect {
  const known = new Map<string, boolean>();
  async function exists(name: string): Promise<boolean> {
    // The cast takes a type's name and nothing else.
    const ask = () => backend.run(`SELECT ${quoteLiteral(name)}::regtype`).catch(unlessRefused);
    if (!known.has(name)) known.set(name, (await ask()) !== undefined);
    return known.get(name) === true;
  }

  return {
    literal: (value, type) => (type === 'integer' ? String(BigInt(value)) : `${type} ${quoteLiteral(value)}`),
    firstRows: (select, count) => `${select} LIMIT ${count}`,

    async columnType(type) {
      const { kind, precision = 0, scale = 0, native } = type;
      const oddScale = kind === 'decimal' && (scale < 0 || scale > precision) && version < 150000;
      const kept = oddScale ? { kind } : type;
      const name = typeSql(kept);
      const foreign = kind === 'other' && (native?.family !== 'postgres' || isPseudoType(type));
      const lacking = foreign || ((kind === 'other' || kind === 'json') && !(await exists(name)));
      if (lacking) return { type: TEXT, asText: true };
      return { type: { ...kept, native: { family: 'postgres', name } }, asText: false };
    },

    async parseType(typed) {
      if (!(await exists(typed))) throw unknownType(typed);
      const { fields } = await backend.runOne(`SELECT NULL::${typed}`, 'mapping');
      const [column] = await columnsOf(backend, fields);
      if (!column || isPseudoType(column.type)) throw unknownType(typed);
      return column.type;
    },
  };
}
