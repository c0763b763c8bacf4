const MAX_SHOWN_SCALE = 15;
const FIRST_CUSTOM_FORMAT = 164;

const FORMAT_CODES = [
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  'yyyy\\-mm\\-dd\\ hh:mm:ss.000',
  'hh:mm:ss',
  'hh:mm:ss.000',
  ...Array.from({ length: MAX_SHOWN_SCALE + 1 }, (_, scale) => (0).toFixed(scale)),
];

/** Indexes into the cell styles of `STYLES_XML`. Text has the Text format, so editing it makes no formula. */
export const STYLE = { general: 0, header: 1, text: 2, date: 3, timestamp: 4, time: 6, whole: 8 } as const;

/** The style that also shows milliseconds follows that of a timestamp or time. */
export const withMilliseconds = (style: number) => style + 1;

export const styleOfScale = (scale: number | undefined) =>
  scale === undefined || scale < 0 || scale > MAX_SHOWN_SCALE ? STYLE.general : STYLE.whole + scale;

const list = (name: string, items: readonly string[]) =>
  `<${name} count="${items.length}">${items.join('')}</${name}>`;
const font = (extra: string) => `<font>${extra}<sz val="11"/><name val="Calibri"/><family val="2"/></font>`;
const border = (bottom: string) => `<border><left/><right/><top/>${bottom}<diagonal/></border>`;
const cellStyle = (format: number) =>
  `<xf numFmtId="${format}" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`;

export const STYLES_XML = [
  list(
    'numFmts',
    FORMAT_CODES.map(
      (code, index) => `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${code}"/>`,
    ),
  ),
  list('fonts', [font(''), font('<b/>')]),
  list('fills', [
    '<fill><patternFill patternType="none"/></fill>',
    '<fill><patternFill patternType="gray125"/></fill>',
    '<fill><patternFill patternType="solid"><fgColor rgb="FFEEF1F5"/></patternFill></fill>',
  ]),
  list('borders', [border('<bottom/>'), border('<bottom style="thin"><color rgb="FF9AA5B1"/></bottom>')]),
  list('cellStyleXfs', ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
  list('cellXfs', [
    cellStyle(0),
    '<xf numFmtId="49" fontId="1" fillId="2" borderId="1" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1"/>',
    cellStyle(49),
    ...FORMAT_CODES.map((_, index) => cellStyle(FIRST_CUSTOM_FORMAT + index)),
  ]),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('');
