import { notice, type Notice, type Place } from '../../errors/notice';
import type { ColumnType } from '../../rows/column';

type Wording = readonly [en: string, ru: string, enHint?: string, ruHint?: string];

const MEND: Wording = [
  'Mend the file, or use --max-rejects N to load the good rows and set the bad ones aside.',
  'Исправьте файл или укажите --max-rejects N, чтобы загрузить хорошие строки, а плохие отложить.',
];
const TOTALS: Wording = [
  'The row looks like a total. Leave such rows out with --skip-last-rows N.',
  'Похоже, это итоговая строка. Такие строки можно пропустить параметром --skip-last-rows N.',
];

/** What follows the value in a message. `%` stands for the column's type. */
const FAULTS = {
  'not-a-number': ['is not a number, as the type % needs', 'не число, а тип столбца — %'],
  'not-whole': ['is not a whole number, as the type % needs', 'не целое число, а тип столбца — %'],
  'out-of-range': ['is out of range for the type %', 'выходит за пределы типа %'],
  exponent: [
    'has an exponent, which in a column of the type % means that its last digits may be lost',
    'записано с порядком; в столбце типа % это значит, что последние цифры могли потеряться',
    'A spreadsheet does this to long numbers. Export the column again as text or with all its digits.',
    'Так электронные таблицы сокращают длинные числа. Выгрузите столбец заново как текст или со всеми цифрами.',
  ],
  'other-decimal-mark': [
    'has another decimal mark than the one named',
    'записано не с тем десятичным разделителем, который указан',
  ],
  'not-a-date': ['is not a valid %', 'не является допустимым значением типа %'],
  'serial-date': [
    "is not a valid %; it may be a spreadsheet's number for a date",
    'не является значением типа %; возможно, это дата в виде числа из электронной таблицы',
    'Format the column as dates in the spreadsheet, and save it again.',
    'Задайте столбцу формат даты в электронной таблице и сохраните файл заново.',
  ],
  'other-date-order': [
    'has its day and month in another order than the rest',
    'записано с другим порядком дня и месяца, чем остальные даты',
    'Mend the value, or name the order with --date-order.',
    'Исправьте значение или укажите порядок параметром --date-order.',
  ],
  'has-time': [
    'has a time of day, which the type % would lose',
    'содержит время суток, которое потеряется в типе %',
    'Load it into a timestamp column, or remove the time from the file.',
    'Загрузите его в столбец типа timestamp или уберите время из файла.',
  ],
  'not-a-truth-value': [
    'is not a known spelling of true or false',
    'не похоже ни на «истину», ни на «ложь»',
    'Name the spellings with --true-words and --false-words.',
    'Укажите написания параметрами --true-words и --false-words.',
  ],
  'too-long': ['is too long for the type %', 'слишком длинно для типа %'],
  'zero-byte': ['holds a zero byte, which text cannot', 'содержит нулевой байт, недопустимый в тексте'],
  'invalid-bytes': [
    "holds bytes that are not valid in the file's encoding",
    'содержит байты, недопустимые в кодировке файла',
    'Name the right encoding with --encoding, or mend the file if it mixes several.',
    'Укажите верную кодировку параметром --encoding или исправьте файл, если в нём их несколько.',
  ],
} as const satisfies Record<string, Wording>;

export type Fault = keyof typeof FAULTS;

const SHOWN_LENGTH = 100;

export function shown(value: string): string {
  const text =
    value.length > SHOWN_LENGTH
      ? `${[...value.slice(0, SHOWN_LENGTH * 2)].slice(0, SHOWN_LENGTH).join('')}…`
      : value;
  return text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
}

/** A place as the opening words of a message. */
export function spoken({ file, sheet, line, column }: Place): { en: string; ru: string } {
  const join = (...parts: (string | false | 0 | undefined)[]) => parts.filter(Boolean).join(', ');
  return {
    en: join(file, sheet && `sheet "${sheet}"`, line && `line ${line}`, column && `column "${column}"`),
    ru: join(file, sheet && `лист «${sheet}»`, line && `строка ${line}`, column && `столбец «${column}»`),
  };
}

export const looksLikeTotal = (value: string | null | undefined) =>
  /^\s*((grand |sub)?totals?|sum|summe|gesamt|итого?|всего|общий итог|обороты|исходящ\p{L}+ (остаток|сальдо)|(остаток|сальдо) на конец|closing balance|\(\d+ (rows?|строк\p{L}?))(?!\p{L})/iu.test(
    value ?? '',
  );

function badRow(code: string, place: Place, [en, ru, enHint, ruHint]: Wording, total = false): Notice {
  const at = spoken(place);
  const hints = total ? TOTALS : [enHint ?? MEND[0], ruHint ?? MEND[1]];
  return notice(code, { en: [`${at.en}: ${en}.`, hints[0]], ru: [`${at.ru}: ${ru}.`, hints[1]], place });
}

export function badValue(fault: Fault, place: Place, type: ColumnType, total: boolean): Notice {
  const [en, ru, ...hints]: Wording = FAULTS[fault];
  const value = shown(place.value ?? '');
  const name = () => type.native?.name ?? type.kind;
  const wording: Wording = [
    `"${value}" ${en.replace('%', name)}`,
    `«${value}» ${ru.replace('%', name)}`,
    ...hints,
  ];
  return badRow('bad-value', { ...place, value }, wording, total);
}

export const missingValue = (place: Place, total: boolean) =>
  badRow(
    'missing-value',
    place,
    ['the value is empty, and the column is NOT NULL', 'значение пусто, а столбец объявлен NOT NULL'],
    total,
  );

export const wrongWidth = (place: Place, found: number, expected: number, total: boolean) =>
  badRow(
    'wrong-column-count',
    place,
    [
      `the row has ${found} ${found === 1 ? 'value' : 'values'} where ${expected} ${expected === 1 ? 'is' : 'are'} expected`,
      `значений в строке: ${found}, а должно быть ${expected}`,
      `A value that holds the delimiter or a line break must be in quotes. ${MEND[0]}`,
      `Значение с разделителем или переводом строки должно быть в кавычках. ${MEND[1]}`,
    ],
    total,
  );

export const openQuote = (place: Place) =>
  badRow('unclosed-quote', place, [
    'a quote opens a value and is not closed at its end',
    'кавычка открывает значение и не закрыта в его конце',
    'Close the quote, and double any inside the value. If quotes in this file are ordinary characters, use --quote "".',
    'Закройте кавычку и удвойте кавычки внутри значения. Если кавычки в файле — обычные символы, укажите --quote "".',
  ]);
