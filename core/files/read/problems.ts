import { notice } from '../../errors/notice';
import { codeOf, failure, messageOf, PlumlineError } from '../../errors/plumline-error';
import { shown } from '../values/bad-rows';

const at = (file: string, field = 'source.path') => ({ file, field });

export const fileNotFound = (file: string) =>
  failure('file-not-found', {
    en: [`The file ${file} does not exist.`, 'Check the path.'],
    ru: [`Файл ${file} не существует.`, 'Проверьте путь.'],
    place: at(file),
  });

export const noFilesMatch = (path: string) =>
  failure('no-files-match', {
    en: [`No file with data was found for ${path}.`, 'Check the folder or the wildcard.'],
    ru: [`По пути ${path} не найдено ни одного файла с данными.`, 'Проверьте папку или маску.'],
    place: at(path),
  });

export const emptyFile = (file: string) =>
  failure('empty-file', {
    en: [
      `${file} is empty: it has neither a header nor rows.`,
      'Check that the export which made it finished.',
    ],
    ru: [`Файл ${file} пуст: в нём нет ни заголовка, ни строк.`, 'Проверьте, завершилась ли выгрузка.'],
    place: at(file),
  });

export const fileChanged = (file: string, removed: boolean) =>
  failure('source-file-changed', {
    en: [
      `${file} was ${removed ? 'removed' : 'changed'} while it was being read.`,
      'Wait until nothing writes to it, and run the transfer again.',
    ],
    ru: [
      `Файл ${file} ${removed ? 'удалён' : 'изменился'} во время чтения.`,
      'Дождитесь, пока в него перестанут писать, и запустите перенос снова.',
    ],
    place: at(file),
  });

export const unlikeFiles = (file: string, found: string, first: string, expected: string) =>
  failure('unlike-files', {
    en: [
      `${file} has ${found}, but ${first} has ${expected}.`,
      'Use a wildcard that matches only like files.',
    ],
    ru: [
      `В ${file} — ${found}, а в ${first} — ${expected}.`,
      'Задайте маску, под которую подходят только однотипные файлы.',
    ],
    place: at(file),
  });

const FOREIGN = {
  xls: ['an Excel 97-2003 workbook, or one with a password', 'книга Excel 97–2003 или книга с паролем'],
  markup: ['a web page or XML', 'веб-страница или XML'],
  pdf: ['a PDF document', 'документ PDF'],
  archive: ['an archive other than gzip', 'архив, но не gzip'],
  binary: ['not text', 'не текст'],
} as const;
export type ForeignKind = keyof typeof FOREIGN;

export const foreignFile = (file: string, kind: ForeignKind) =>
  failure('unsupported-file', {
    en: [
      `${file} cannot be read: it is ${FOREIGN[kind][0]}.`,
      kind === 'archive' ? 'Unpack it first.' : 'Save the data as .xlsx or CSV, with no password.',
    ],
    ru: [
      `Не удаётся прочитать ${file}: это ${FOREIGN[kind][1]}.`,
      kind === 'archive' ? 'Сначала распакуйте его.' : 'Сохраните данные как .xlsx или CSV без пароля.',
    ],
    place: at(file),
  });

export const wrongNameCount = (file: string, given: number, found: number) =>
  failure('wrong-name-count', {
    en: [
      `${given} column names were given, and ${file} has ${found} columns.`,
      'Give one name for each column.',
    ],
    ru: [
      `Задано имён столбцов: ${given}, а столбцов в ${file}: ${found}.`,
      'Задайте по имени на каждый столбец.',
    ],
    place: at(file, 'source.options.columnNames'),
  });

export const titleSkipped = (file: string, line: number, title: string) =>
  notice('title-skipped', {
    en: [
      `The table in ${file} starts on line ${line}; what stands above it ("${shown(title)}") is not loaded.`,
      'If it starts elsewhere, use --skip-lines N.',
    ],
    ru: [
      `Таблица в ${file} начинается со строки ${line}; то, что выше («${shown(title)}»), не загружается.`,
      'Если она начинается в другом месте, укажите --skip-lines N.',
    ],
    place: at(file, 'source.options.skipLines'),
  });

/** A system or gzip error as a failure that names the file; any other error as it is. */
export function readFailure(error: unknown, file: string): unknown {
  const code = codeOf(error) ?? '';
  if (error instanceof PlumlineError) return error;
  if (code === 'ENOENT' || code === 'ENOTDIR') return fileNotFound(file);
  if (code.startsWith('Z_'))
    return failure('damaged-gzip', {
      en: [
        `The gzip file ${file} is damaged or cut short: ${messageOf(error)}.`,
        'Copy or download it again.',
      ],
      ru: [
        `Архив gzip ${file} повреждён или обрезан: ${messageOf(error)}.`,
        'Скопируйте или скачайте его заново.',
      ],
      place: at(file),
    });
  if (!/^E[A-Z]+$/.test(code)) return error;
  const reason = messageOf(error).split(',')[0];
  return failure('file-not-readable', {
    en: [`${file} cannot be read: ${reason}.`, 'Check your rights to it, and close it in other programs.'],
    ru: [
      `Не удаётся прочитать ${file}: ${reason}.`,
      'Проверьте права на файл и закройте его в других программах.',
    ],
    place: at(file),
  });
}
