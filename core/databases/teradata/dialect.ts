import { normaliseMark } from '../../strategies/mark-value';
import type { Dialect } from '../engine';
import { unknownType } from './problems';
import { typeForNewColumn, typeNamed } from './types';

export const dialect: Dialect = {
  literal(value, type) {
    const text = normaliseMark(value, type);
    if (type === 'integer') return text;
    return type === 'date' ? `DATE '${text}'` : `TIMESTAMP '${text}${type === 'timestamptz' ? ':00' : ''}'`;
  },

  firstRows: (select, count) => select.replace(/^SELECT /, `SELECT TOP ${count} `),

  columnType: async (type) => typeForNewColumn(type),

  async parseType(typed) {
    const type = typeNamed(typed);
    if (!type) throw unknownType(typed);
    return type;
  },
};
