import { notice } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';
import { MAX_COLUMNS, MAX_ROW_BYTES } from '../limits';

export const badDialect = (field: string, option: string, value: string) =>
  failure('invalid-file-option', {
    en: [
      `${JSON.stringify(value)} cannot be the file's ${option}.`,
      'The delimiter, the quote and the text for NULL must be short, differ from one another and hold no line break.',
    ],
    ru: [
      `Значение ${JSON.stringify(value)} не подходит для параметра ${option}.`,
      'Разделитель, кавычка и текст для NULL должны быть короткими, различаться и не содержать переводов строки.',
    ],
    place: { field },
  });

const LIMIT_MB = MAX_ROW_BYTES >> 20;

export const rowTooLong = (file: string, line: number, inQuotes: boolean) =>
  inQuotes
    ? failure('unclosed-quote', {
        en: [
          `${file}, line ${line}: a quote is not closed within ${LIMIT_MB} MB, the most that a row may take.`,
          'Close the quote. If quotes in this file are ordinary characters, use --quote "".',
        ],
        ru: [
          `${file}, строка ${line}: кавычка не закрыта на протяжении ${LIMIT_MB} МБ — это предел длины строки.`,
          'Закройте кавычку. Если кавычки в этом файле — обычные символы, укажите --quote "".',
        ],
        place: { file, line },
      })
    : failure('row-too-long', {
        en: [
          `${file}, line ${line}: the row is longer than the limit of ${LIMIT_MB} MB.`,
          'Check that the file is text with a row on each line.',
        ],
        ru: [
          `${file}, строка ${line}: строка длиннее предела в ${LIMIT_MB} МБ.`,
          'Проверьте, что это текстовый файл, разбитый на строки.',
        ],
        place: { file, line },
      });

export const tooManyColumns = (file: string, line: number) =>
  failure('too-many-columns', {
    en: [
      `${file}, line ${line}: the row has more than the limit of ${MAX_COLUMNS} columns.`,
      'Check the delimiter and the line ends.',
    ],
    ru: [
      `${file}, строка ${line}: столбцов больше предела (${MAX_COLUMNS}).`,
      'Проверьте разделитель и концы строк.',
    ],
    place: { file, line },
  });

export const ambiguousDelimiter = (file: string, delimiter: string) =>
  failure('ambiguous-delimiter', {
    en: [
      `${file} may be one column, or a title above columns separated by ${JSON.stringify(delimiter)}.`,
      'Name the delimiter with --delimiter; for one column, name a character that the file does not hold.',
    ],
    ru: [
      `В ${file} либо один столбец, либо название над столбцами с разделителем ${JSON.stringify(delimiter)}.`,
      'Укажите разделитель параметром --delimiter; если столбец один, укажите символ, которого нет в файле.',
    ],
    place: { file, field: 'source.options.delimiter' },
  });

export const backslashesAssumed = (file: string) =>
  notice('text-format-assumed', {
    en: [
      `${file} has \\N among its values, so it is read as a database's text dump, in which \\N is NULL.`,
      'To keep every backslash as it is, use --format tsv.',
    ],
    ru: [
      `В ${file} встречается \\N, поэтому файл читается как текстовая выгрузка базы данных, где \\N — это NULL.`,
      'Чтобы сохранить обратные косые черты как есть, укажите --format tsv.',
    ],
    place: { file, field: 'source.options.format' },
  });
