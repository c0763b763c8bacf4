import { notice } from '../../errors/notice';

export const noHeader = (file: string) =>
  notice('no-header', {
    en: [`The first row of ${file} looks like data, so it is loaded.`, 'If it is a header, use --header.'],
    ru: [
      `Первая строка ${file} похожа на данные и будет загружена.`,
      'Если это заголовок, укажите --header.',
    ],
    place: { file, field: 'source.options.header' },
  });

export const noHeaderInDump = (file: string) =>
  notice('no-header', {
    en: [
      `PostgreSQL's text format has no header as a rule, so the first row of ${file} is loaded.`,
      'If it is a header, use --header.',
    ],
    ru: [
      `В текстовом формате PostgreSQL обычно нет заголовка, поэтому первая строка ${file} будет загружена.`,
      'Если это заголовок, укажите --header.',
    ],
    place: { file, field: 'source.options.header' },
  });

export const headerAssumed = (file: string, line: number) =>
  notice('header-assumed', {
    en: [
      `Line ${line} of ${file} is taken for the header, though some of its names look like values.`,
      'If it is a row of data, use --no-header.',
    ],
    ru: [
      `Строка ${line} файла ${file} принята за заголовок, хотя некоторые имена в ней похожи на значения.`,
      'Если это строка данных, укажите --no-header.',
    ],
    place: { file, line, field: 'source.options.header' },
  });

export const secondHeader = (file: string, line: number) =>
  notice('second-header-row', {
    en: [
      `Line ${line} of ${file} looks like a second row of the header, and is read as data.`,
      `To take the names from it instead, use --skip-lines ${line - 1}.`,
    ],
    ru: [
      `Строка ${line} файла ${file} похожа на вторую строку заголовка, но читается как данные.`,
      `Чтобы взять имена из неё, укажите --skip-lines ${line - 1}.`,
    ],
    place: { file, line, field: 'source.options.skipLines' },
  });

export const spacedColumns = (file: string) =>
  notice('one-column', {
    en: [
      `${file} is read as one column, though spaces seem to separate its values.`,
      'If one space stands between them, name it with --delimiter. Columns of a fixed width are not read.',
    ],
    ru: [
      `${file} читается как один столбец, хотя значения в нём, похоже, разделены пробелами.`,
      'Если между ними один пробел, укажите его параметром --delimiter. Столбцы фиксированной ширины не поддерживаются.',
    ],
    place: { file, field: 'source.options.delimiter' },
  });
