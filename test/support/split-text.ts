import fc from 'fast-check';
import { valuesOf } from '../../core/files/cells';
import { COPY_TEXT } from '../../core/files/delimited/dialect';
import { Splitter } from '../../core/files/delimited/splitter';

export const CSV = {
  delimiter: ',',
  quote: '"',
  escape: '"',
  bareCr: false,
  backslashes: false,
  nullText: '',
};

export const dialects = fc.oneof(
  fc.constant(CSV),
  fc.constant(COPY_TEXT),
  fc.constantFrom(
    ...[
      { delimiter: '\t' },
      { delimiter: ';', nullText: 'NULL' },
      { nullText: '\\N' },
      { delimiter: '||' },
      { delimiter: '\x01' },
      { quote: '', escape: '' },
      { quote: "'", escape: "'" },
      { escape: '\\' },
      { bareCr: true },
    ].map((change) => ({ ...CSV, ...change })),
    { ...COPY_TEXT, delimiter: ',', nullText: '' },
  ),
);

const PIECES = [
  ...[
    ',',
    ',',
    '\t',
    '\t',
    ';',
    '|',
    '"',
    '"',
    '""',
    "'",
    '\n',
    '\n',
    '\r\n',
    '\r',
    ' ',
    '=',
    '\x01',
    '\x0b',
  ],
  ...[
    '\\',
    '\\\\',
    '\\N',
    '\\n',
    '\\.',
    '\\x41',
    '\\101',
    'NULL',
    'a',
    '7',
    'Щ',
    '😀',
    'sixteen bytes or more',
  ],
];

/** Text that is dense with everything a parser has to decide on. */
export const trickyText = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

/** The rows of a text that arrives `chunkBytes` at a time. */
export function splitText(text, dialect, chunkBytes = Infinity) {
  const splitter = new Splitter(dialect, 'text');
  const [bytes, rows] = [Buffer.from(text), []];
  const drain = () => {
    for (let cells; (cells = splitter.next());) {
      const { data, starts, firsts, lines, marks } = cells;
      for (let row = 0; row < cells.to; row++) {
        const offsets = [...starts.subarray(firsts[row], firsts[row + 1] + 1)];
        const copyText = offsets.slice(1).map((end, i) => data.toString('latin1', offsets[i], end));
        rows.push({ values: valuesOf(cells, row), copyText, line: lines[row], mark: marks[row] });
      }
    }
  };
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    splitter.push(bytes.subarray(at, at + chunkBytes));
    drain();
  }
  splitter.finish();
  drain();
  return rows;
}
