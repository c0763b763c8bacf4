import { codeOf, failure, messageOf, PlumlineError } from '../../errors/plumline-error';

const at = (file: string, field = 'target.path') => ({ file, field });

export const fileExists = (file: string) =>
  failure('file-exists', {
    en: [`The file ${file} already exists.`, 'Choose another name, or use --if-exists replace or append.'],
    ru: [`Файл ${file} уже существует.`, 'Выберите другое имя или укажите --if-exists replace либо append.'],
    place: at(file, 'target.ifExists'),
  });

export const notAFile = (file: string) =>
  failure('not-a-file', {
    en: [`${file} is a folder or a device, not a file.`, 'Name a file.'],
    ru: [`${file} — папка или устройство, а не файл.`, 'Укажите имя файла.'],
    place: at(file),
  });

export const unknownTargetFormat = (file: string) =>
  failure('unknown-target-format', {
    en: [
      `The name ${file} does not stand for a format that can be written.`,
      'End it with .csv, .tsv, .txt, .copy, .jsonl (each with or without .gz), .xlsx or .parquet, or name the format.',
    ],
    ru: [
      `Имя ${file} не соответствует ни одному формату для записи.`,
      'Используйте расширение .csv, .tsv, .txt, .copy, .jsonl (можно с .gz), .xlsx или .parquet либо укажите формат.',
    ],
    place: at(file),
  });

export const cannotAppend = (file: string, format: string) =>
  failure('cannot-append', {
    en: [`Rows cannot be appended to the ${format} file ${file}.`, 'Replace it, or write CSV or JSON Lines.'],
    ru: [
      `В файл ${file} формата ${format} нельзя дописать строки.`,
      'Замените его или пишите CSV либо JSON Lines.',
    ],
    place: at(file, 'target.ifExists'),
  });

export const appendMismatch = (file: string, found: string, wanted: string) =>
  failure('append-mismatch', {
    en: [
      `The rows cannot be appended to ${file}: it has ${found}, and they have ${wanted}.`,
      'Write the same columns in the same order and form, or write to another file.',
    ],
    ru: [
      `Нельзя дописать строки в ${file}: в файле ${found}, а в новых строках ${wanted}.`,
      'Запишите те же столбцы в том же порядке и виде или выберите другой файл.',
    ],
    place: at(file),
  });

export const targetChanged = (file: string) =>
  failure('target-changed', {
    en: [
      `${file} was changed by someone else during the transfer, so nothing was appended.`,
      'Run it again.',
    ],
    ru: [
      `Во время переноса файл ${file} кто-то изменил, поэтому ничего не дописано.`,
      'Запустите перенос снова.',
    ],
    place: at(file),
  });

export const unencodable = (
  file: string,
  encoding: string,
  row: number,
  column: string,
  character: string,
) => {
  const shown = `"${character}" (U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')})`;
  return failure('unencodable-character', {
    en: [
      `${row ? `Row ${row}` : 'The header'}, column "${column}": ${encoding} has no character ${shown}.`,
      'Write the file in UTF-8.',
    ],
    ru: [
      `${row ? `Строка ${row}` : 'Заголовок'}, столбец «${column}»: в кодировке ${encoding} нет символа ${shown}.`,
      'Запишите файл в UTF-8.',
    ],
    place: { ...at(file, 'target.options.encoding'), column, value: character },
  });
};

export const unknownLocale = (locale: string) =>
  failure('unknown-locale', {
    en: [`"${locale}" is not a locale.`, 'Use a name such as en-US or ru-RU.'],
    ru: [`«${locale}» — не название локали.`, 'Укажите, например, ru-RU или en-US.'],
    place: { field: 'target.options.locale' },
  });

export const diskFull = (file: string) =>
  failure('disk-full', {
    en: [`There is no space left on the disk for ${file}.`, 'Free some space, or write to another disk.'],
    ru: [`На диске не хватает места для ${file}.`, 'Освободите место или выберите другой диск.'],
    place: at(file),
  });

/** A system error as a failure that names the file; any other error as it is. */
export function writeFailure(error: unknown, file: string): unknown {
  const code = codeOf(error);
  if (error instanceof PlumlineError || !code || !/^E[A-Z]+$/.test(code)) return error;
  const place = at(file);
  switch (code) {
    case 'ENOSPC':
    case 'EDQUOT':
    case 'EFBIG':
      return diskFull(file);
    case 'EPIPE':
    case 'EOF':
      return failure('output-closed', {
        en: ['The program that was reading the output closed the pipe before the last row.'],
        ru: ['Программа, читавшая вывод, закрыла канал раньше последней строки.'],
      });
    case 'ENOENT':
    case 'ENOTDIR':
      return failure('folder-not-found', {
        en: [`The folder for ${file} does not exist.`, 'Create it, or choose another.'],
        ru: [`Папки для файла ${file} не существует.`, 'Создайте её или выберите другую.'],
        place,
      });
    default:
      return failure('file-not-writable', {
        en: [
          `${file} cannot be written: ${messageOf(error).split(',')[0]}.`,
          'Check your rights to the file and its folder, and close it in other programs.',
        ],
        ru: [
          `Не удаётся записать ${file}: ${messageOf(error).split(',')[0]}.`,
          'Проверьте права на файл и папку и закройте его в других программах.',
        ],
        place,
      });
  }
}
