import { notice, type Place } from '../../errors/notice';
import { failure, messageOf } from '../../errors/plumline-error';
import { CELL_CHARACTERS, SHEET_COLUMNS, SHEET_NAME_CHARACTERS } from './limits';

const listed = (names: readonly string[]) => names.map((name) => `"${name}"`).join(', ');
const SAVE_AS = {
  en: 'Open it in Excel and save it as an Excel Workbook (.xlsx).',
  ru: 'Откройте его в Excel и сохраните как книгу Excel (.xlsx).',
};

export const otherFormat = (file: string, format: string) =>
  failure('excel-other-format', {
    en: [`${file} is in the ${format} format, not .xlsx.`, SAVE_AS.en],
    ru: [`Файл ${file} сохранён в формате ${format}, а не .xlsx.`, SAVE_AS.ru],
    place: { file },
  });

export const notWorkbook = (file: string) =>
  failure('excel-not-a-workbook', {
    en: [`${file} is not an Excel workbook.`, `If it is text, give it the extension .csv. ${SAVE_AS.en}`],
    ru: [`Файл ${file} — не книга Excel.`, `Если это текст, дайте ему расширение .csv. ${SAVE_AS.ru}`],
    place: { file },
  });

export const encrypted = (file: string) =>
  failure('excel-encrypted', {
    en: [`${file} is encrypted with a password.`, 'Open it in Excel and save a copy without the password.'],
    ru: [`Файл ${file} зашифрован паролем.`, 'Откройте его в Excel и сохраните копию без пароля.'],
    place: { file },
  });

export const damaged = (file: string, cause: unknown) =>
  failure(
    'excel-damaged',
    {
      en: [
        `The workbook ${file} is damaged or cut short: ${messageOf(cause)}`,
        'Get the file again, or let Excel repair it and save it.',
      ],
      ru: [
        `Книга ${file} повреждена или обрезана: ${messageOf(cause)}`,
        'Получите файл заново или восстановите его в Excel и сохраните.',
      ],
      place: { file },
    },
    cause,
  );

export const tooLarge = (file: string, part: string, limit: number) =>
  failure('excel-too-large', {
    en: [
      `The part ${part} of ${file} unpacks to more than the limit of ${limit / 2 ** 30} GB.`,
      'Save the sheet as CSV, which has no such limit.',
    ],
    ru: [
      `Часть ${part} книги ${file} в распакованном виде больше предела в ${limit / 2 ** 30} ГБ.`,
      'Сохраните лист как CSV: для него такого предела нет.',
    ],
    place: { file },
  });

export const noSuchSheet = (file: string, sheet: string, sheets: readonly string[]) =>
  failure('excel-no-such-sheet', {
    en: [`${file} has no sheet "${sheet}". Its sheets are ${listed(sheets)}.`, 'Name one with --sheet.'],
    ru: [
      `В книге ${file} нет листа «${sheet}». Её листы: ${listed(sheets)}.`,
      'Укажите один из них в --sheet.',
    ],
    place: { file, sheet },
  });

export const sheetsLeftOut = (file: string, sheet: string, others: readonly string[]) =>
  notice('excel-sheets-left-out', {
    en: [
      `The sheet "${sheet}" of ${file} is read. These also hold data and are not: ${listed(others)}.`,
      'Choose a sheet with --sheet.',
    ],
    ru: [
      `Из книги ${file} читается лист «${sheet}». Данные есть и на других листах, они не читаются: ${listed(others)}.`,
      'Лист можно выбрать параметром --sheet.',
    ],
    place: { file, sheet },
  });

export const partOfTable = (file: string, sheet: string, sheets: readonly string[]) =>
  notice('excel-part-of-table', {
    en: [
      `The table in ${file} takes the sheets ${listed(sheets)}, and only "${sheet}" is read.`,
      'Leave --sheet out to read the whole table.',
    ],
    ru: [
      `Таблица в книге ${file} занимает листы ${listed(sheets)}, а читается только «${sheet}».`,
      'Чтобы прочитать всю таблицу, не указывайте --sheet.',
    ],
    place: { file, sheet },
  });

export const continued = (file: string, sheets: readonly string[]) =>
  notice('excel-continued', {
    en: [`The table in ${file} is longer than one sheet, so it takes the sheets ${listed(sheets)}.`],
    ru: [`Таблица в книге ${file} не помещается на один лист и занимает листы ${listed(sheets)}.`],
    place: { file },
  });

type CellPlace = Required<Pick<Place, 'file' | 'sheet' | 'line' | 'column'>>;

export const errorCell = (place: CellPlace, value: string) =>
  notice('excel-error-cell', {
    en: [
      `Cell ${place.column}${place.line} of sheet "${place.sheet}" shows the error ${value}. Such cells are read as that text.`,
      'Mend or clear them if the column should hold numbers or dates.',
    ],
    ru: [
      `В ячейке ${place.column}${place.line} листа «${place.sheet}» ошибка ${value}. Такие ячейки читаются как текст ошибки.`,
      'Исправьте или очистите их, если в столбце должны быть числа или даты.',
    ],
    place: { ...place, value },
  });

export const formulaWithoutValue = (place: CellPlace) =>
  notice('excel-formula-without-value', {
    en: [
      `The formula in cell ${place.column}${place.line} (line ${place.line}) of sheet "${place.sheet}" in ${place.file} has never been calculated, so the file holds no value for it.`,
      'Open the workbook in Excel and save it.',
    ],
    ru: [
      `Формула в ячейке ${place.column}${place.line} (строка ${place.line}) листа «${place.sheet}» книги ${place.file} ни разу не вычислялась, и её значения в файле нет.`,
      'Откройте книгу в Excel и сохраните её.',
    ],
    place,
  });

export const cellTooLong = (file: string, row: number, column: string, length: number) =>
  notice('excel-cell-too-long', {
    en: [
      `The value in row ${row}, column "${column}", has ${length} characters, and a cell of Excel holds ${CELL_CHARACTERS}.`,
      'Leave the column out, shorten it in the query, or export to CSV or Parquet.',
    ],
    ru: [
      `Длина значения в строке ${row}, столбце «${column}» — ${length}, а ячейка Excel вмещает ${CELL_CHARACTERS} символов.`,
      'Исключите столбец, укоротите его в запросе или выгрузите данные в CSV либо Parquet.',
    ],
    place: { file, line: row, column },
  });

export const tooManyColumns = (columns: number) =>
  failure('excel-too-many-columns', {
    en: [`There are ${columns} columns, and a sheet holds ${SHEET_COLUMNS}.`, 'Choose fewer with --columns.'],
    ru: [`Столбцов ${columns}, а лист вмещает ${SHEET_COLUMNS}.`, 'Выберите часть из них в --columns.'],
  });

export const badSheetName = (sheet: string) =>
  failure('excel-bad-sheet-name', {
    en: [
      `Excel does not allow "${sheet}" as the name of a sheet.`,
      `Use at most ${SHEET_NAME_CHARACTERS} characters, none of : \\ / ? * [ ], and no apostrophe at either end.`,
    ],
    ru: [
      `Excel не допускает имя листа «${sheet}».`,
      `Имя должно быть не длиннее ${SHEET_NAME_CHARACTERS} символа, без знаков : \\ / ? * [ ] и без апострофа по краям.`,
    ],
    place: { sheet, field: 'target.options.sheet' },
  });

export const writtenAsText = (column: string, row: number, value: string) =>
  notice('excel-written-as-text', {
    en: [
      `Column "${column}" has values that a number or date cell cannot hold exactly, such as ${value} in row ${row}. They are written as text.`,
    ],
    ru: [
      `В столбце «${column}» есть значения, которые ячейка с числом или датой не хранит точно, например ${value} в строке ${row}. Они записаны как текст.`,
    ],
    place: { line: row, column, value },
  });
