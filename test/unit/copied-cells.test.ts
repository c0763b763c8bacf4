import { describe, expect, it } from 'vitest';
import { copiedCells } from '../../renderer/grid/copied-cells';

const id = { name: 'id', type: { kind: 'bigint' } };
const note = { name: 'note', type: { kind: 'text' } };

describe('copied cells', () => {
  it('are a lone value exactly as it is', () => {
    expect(copiedCells([note], [['a "b"\tc\n']], false).text).toBe('a "b"\tc\n');
  });

  it('keep tabs and line breaks inside their cell, and NULL apart from empty text', () => {
    const rows = [
      ['1', null],
      ['2', ''],
      ['3', 'a\t"b"\nc'],
    ];
    expect(copiedCells([id, note], rows, true).text).toBe('id\tnote\n1\t\n2\t""\n3\t"a\t""b""\nc"');
  });

  it('mark formulas, markup and over-long numbers as text for a spreadsheet', () => {
    const { html } = copiedCells(
      [id, note],
      [
        ['9007199254740993', '=1+1'],
        ['42', '<b>'],
      ],
      false,
    );
    const cells = [...html.matchAll(/<td([^>]*)>(.*?)<\/td>/g)].map(([, attributes, text]) => [
      text,
      attributes.includes('@'),
    ]);
    expect(cells).toEqual([
      ['9007199254740993', true],
      ['=1+1', true],
      ['42', false],
      ['&#60;b&#62;', true],
    ]);
  });
});
