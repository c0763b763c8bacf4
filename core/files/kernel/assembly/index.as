// AssemblyScript. Each loop takes only what is common, gives the same bytes as the TypeScript that calls it,
// and stops at anything else; test/unit/kernel.test.ts compares the two.
export { COLUMNS, DATA, END, FIRSTS, LINES, MARKS, RESULTS, STARTS, TABLE, TEXT } from './memory';
export { convertRows } from './convert';
export { decode } from './decode';
export { setDialect, splitRows } from './split';
export { shapeAt, skipJudged } from './survey';
