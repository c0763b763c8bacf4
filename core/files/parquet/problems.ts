import { notice } from '../../errors/notice';
import { failure, messageOf } from '../../errors/plumline-error';

const firstLine = (cause: unknown) => messageOf(cause).replace(/\n.*/s, '');

export const unreadable = (file: string, cause: unknown) =>
  failure(
    'parquet-unreadable',
    {
      en: [
        `${file} cannot be read as Parquet: ${firstLine(cause)}`,
        'It may be damaged, cut short, encrypted or in another format. Get the file again.',
      ],
      ru: [
        `Не удалось прочитать ${file} как Parquet: ${firstLine(cause)}`,
        'Возможно, файл повреждён, обрезан, зашифрован или имеет другой формат. Получите его заново.',
      ],
      place: { file },
    },
    cause,
  );

export const unwritable = (file: string, cause: unknown) =>
  failure(
    'parquet-unwritable',
    {
      en: [
        `${file} could not be written: ${firstLine(cause)}`,
        "Check the free space beside it and in the system's temporary folder, where the rows wait as text.",
      ],
      ru: [
        `Не удалось записать ${file}: ${firstLine(cause)}`,
        'Проверьте свободное место рядом с файлом и во временной папке системы, где строки хранятся до записи.',
      ],
      place: { file },
    },
    cause,
  );

export const nestedLongDecimal = (file: string, column: string) =>
  failure('parquet-nested-long-decimal', {
    en: [
      `Column "${column}" of ${file} has decimals of more than 38 digits inside a list, map or structure, where they cannot be read exactly.`,
      'Save them as a column of their own, or as strings.',
    ],
    ru: [
      `В столбце «${column}» файла ${file} внутри списка, словаря или структуры есть числа длиннее 38 цифр, и точно прочитать их нельзя.`,
      'Сохраните их отдельным столбцом или строками.',
    ],
    place: { file, column },
  });

export const nanosecondsAsText = (file: string, column: string) =>
  notice('parquet-nanoseconds', {
    en: [
      `Column "${column}" of ${file} has nanoseconds, and databases keep only microseconds. It is read as text with every digit.`,
      'A time or timestamp column cannot keep the last three digits; a text column does.',
    ],
    ru: [
      `В столбце «${column}» файла ${file} есть наносекунды, а базы данных хранят только микросекунды. Он читается как текст со всеми цифрами.`,
      'Столбец типа time или timestamp не сохранит последние три цифры, а текстовый сохранит.',
    ],
    place: { file, column },
  });

export const nestedNanoseconds = (file: string, column: string) =>
  notice('parquet-nested-nanoseconds', {
    en: [
      `Column "${column}" of ${file} has nanosecond times inside a list, map or structure. Digits past the microsecond, if there are any, are not read.`,
      'Save such times as a column of their own to keep every digit.',
    ],
    ru: [
      `В столбце «${column}» файла ${file} внутри списка, словаря или структуры есть время в наносекундах. Цифры точнее микросекунды, если они есть, не читаются.`,
      'Чтобы сохранить все цифры, вынесите такое время в отдельный столбец.',
    ],
    place: { file, column },
  });

export const storedAsText = (file: string, column: string) =>
  notice('parquet-stored-as-text', {
    en: [
      `Column "${column}" has values that its Parquet type cannot hold exactly, so ${file} stores it as text.`,
      'Plumline loads it back with its type. For other programs, round or cast it in the query.',
    ],
    ru: [
      `В столбце «${column}» есть значения, которые его тип в Parquet не хранит точно, поэтому в ${file} он записан как текст.`,
      'Plumline загрузит его обратно с прежним типом. Для других программ округлите или приведите его в запросе.',
    ],
    place: { file, column },
  });

export const columnRenamed = (column: string, name: string) =>
  notice('parquet-column-renamed', {
    en: [
      `Column "${column}" is written as "${name}", since names in Parquet must differ by more than letter case.`,
    ],
    ru: [
      `Столбец «${column}» записывается как «${name}»: имена в Parquet должны различаться не только регистром.`,
    ],
    place: { column },
  });

export const folderColumn = (file: string, column: string) =>
  notice('parquet-folder-column', {
    en: [
      `The column "${column}" is not inside ${file}, only in the name of its folder, so it is not read.`,
      'To keep it, save the data without partitioning by that column.',
    ],
    ru: [
      `Столбца «${column}» нет внутри ${file}, он есть только в имени папки и поэтому не читается.`,
      'Чтобы не потерять его, сохраните данные без секционирования по этому столбцу.',
    ],
    place: { file, column },
  });
