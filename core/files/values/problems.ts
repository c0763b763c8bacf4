import { notice, type Place } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';
import { spoken } from './bad-rows';
import { CENTURY_PIVOT } from './moment-scan';

export const ambiguousDate = (place: Place, mixed: boolean) => {
  const at = spoken(place);
  return failure('ambiguous-date-order', {
    en: [
      mixed
        ? `${at.en}: some dates have the day first, and others the month.`
        : `${at.en}: nothing in the file shows whether "${place.value}" has the day or the month first.`,
      'Say which with --date-order dmy or --date-order mdy.',
    ],
    ru: [
      mixed
        ? `${at.ru}: в одних датах сначала идёт день, в других — месяц.`
        : `${at.ru}: по файлу нельзя понять, что в «${place.value}» идёт первым — день или месяц.`,
      'Укажите порядок: --date-order dmy или --date-order mdy.',
    ],
    place: { ...place, field: 'source.options.dateOrder' },
  });
};

export const ambiguousNumber = (place: Place) =>
  failure('ambiguous-decimal-mark', {
    en: [
      `${spoken(place).en}: the file does not show whether a point or a comma marks the decimals, so "${place.value}" can be read in two ways.`,
      'Name the decimal mark with --decimal . or --decimal , (or, if nothing stands between thousands in this file, give an empty separator of thousands).',
    ],
    ru: [
      `${spoken(place).ru}: по файлу нельзя понять, точка или запятая отделяет дробную часть, поэтому «${place.value}» читается двояко.`,
      'Укажите десятичный разделитель: --decimal . или --decimal , (а если тысячи в этом файле ничем не разделяются — задайте пустой разделитель тысяч).',
    ],
    place: { ...place, field: 'source.options.decimal' },
  });

/** What is loaded, but perhaps not as the user expects. Each is said once, at the first place it applies to. */
const REMARKS = {
  rounded: [
    "values have more decimals than the column's type keeps, and are rounded",
    'в значениях больше знаков после запятой, чем хранит тип столбца, и они округляются',
  ],
  'point-as-thousands': [
    'the point is read as a separator of thousands, since the decimals in this file have commas',
    'точка читается как разделитель тысяч, так как дробная часть в этом файле отделена запятой',
  ],
  'century-assumed': [
    `years of two digits are read as 19${CENTURY_PIVOT} to 20${CENTURY_PIVOT - 1}`,
    `двузначные годы читаются как 19${CENTURY_PIVOT}–20${CENTURY_PIVOT - 1}`,
  ],
  'zone-assumed': ['times without a zone are read as UTC', 'время без часового пояса читается как UTC'],
  'zone-dropped': [
    'the column keeps no time zone, so times with an offset are stored in UTC',
    'столбец не хранит часовой пояс, поэтому время со смещением записывается в UTC',
  ],
  'literal-quotes': [
    'a value goes on after its closing quote, so such values are loaded with their quotes',
    'значение продолжается после закрывающей кавычки; такие значения загружаются вместе с кавычками',
  ],
  'replacement-characters': [
    'the file itself holds the character U+FFFD, a sign that its text was damaged before; it is loaded as it is',
    'в самом файле есть символ U+FFFD — признак того, что текст был испорчен раньше; он загружается как есть',
  ],
  'empty-rows-skipped': [
    'rows with nothing in them are skipped; --keep-empty-rows loads them as NULLs',
    'строки без значений пропускаются; с --keep-empty-rows они загружаются как NULL',
  ],
  'repeated-header-skipped': [
    'the header comes again, and is skipped wherever it does',
    'заголовок повторяется; все его повторы пропускаются',
  ],
  'ruler-skipped': [
    'the dashes under the header are skipped; --header loads them as a row',
    'черта под заголовком пропускается; с --header она загружается как строка',
  ],
  'null-word': [
    'the word NULL, or \\N, stands among values that are not text, and is read as NULL',
    'среди нетекстовых значений стоит слово NULL или \\N; оно читается как NULL',
  ],
  'total-row-loaded': [
    'the last row looks like a total, and is read as data; --skip-last-rows 1 leaves it out',
    'последняя строка похожа на итоговую, но читается как данные; пропустить её можно с --skip-last-rows 1',
  ],
} as const;

export type Remark = keyof typeof REMARKS;

export const remark = (code: Remark, place: Place) =>
  notice(code, {
    en: [`${spoken(place).en}: ${REMARKS[code][0]}.`],
    ru: [`${spoken(place).ru}: ${REMARKS[code][1]}.`],
    place,
  });

export const textAmongValues = (place: Place) =>
  notice('text-among-values', {
    en: [
      `${spoken(place).en}: "${place.value}" stands among numbers or dates, so the column is text.`,
      'If it stands for a missing value, give it as the text for NULL in the options of the file.',
    ],
    ru: [
      `${spoken(place).ru}: среди чисел или дат стоит «${place.value}», поэтому столбец будет текстовым.`,
      'Если так обозначен пропуск, задайте это значение как текст для NULL в параметрах файла.',
    ],
    place: { ...place, field: 'source.options.nullText' },
  });
