import { notice, type Text } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';

const MEND = { en: 'Mend that place in the file.', ru: 'Исправьте это место в файле.' };

export const FAULTS = {
  syntax: { en: 'is not valid JSON', ru: 'не является правильным JSON' },
  notObject: {
    en: 'is not an object with named values',
    ru: 'не является объектом с именованными значениями',
  },
  bytes: {
    en: "holds bytes that are not valid in the file's encoding",
    ru: 'содержит байты не в кодировке файла',
  },
  surrogate: {
    en: 'holds half of a Unicode surrogate pair',
    ru: 'содержит половину суррогатной пары Unicode',
  },
  repeatedKey: (key: string) => ({ en: `has the key "${key}" twice`, ru: `содержит ключ «${key}» дважды` }),
};

export const badRecord = (file: string, line: number, fault: Text, value: string) =>
  notice('json-bad-record', {
    en: [`The record on line ${line} of ${file} ${fault.en}: ${value}`, MEND.en],
    ru: [`Запись в строке ${line} файла ${file} ${fault.ru}: ${value}`, MEND.ru],
    place: { file, line, value },
  });

export const unfinished = (file: string, line: number) =>
  failure('json-unfinished', {
    en: [
      `${file} ends before the array or record that starts on line ${line} is closed.`,
      'The file may be cut short, or lack a closing quote or bracket.',
    ],
    ru: [
      `Файл ${file} заканчивается раньше, чем закрыт массив или запись, начатые в строке ${line}.`,
      'Возможно, файл обрезан или в нём не хватает закрывающей кавычки либо скобки.',
    ],
    place: { file, line },
  });

export const strayText = (file: string, line: number) =>
  failure('json-stray-text', {
    en: [
      `On line ${line} of ${file}, text follows the end of the array.`,
      'A file holds either one array of objects, or one object on each line.',
    ],
    ru: [
      `В строке ${line} файла ${file} после конца массива идёт текст.`,
      'В файле должен быть либо один массив объектов, либо по одному объекту в строке.',
    ],
    place: { file, line },
  });

export const recordTooLong = (file: string, line: number, megabytes: number) =>
  failure('json-record-too-long', {
    en: [
      `The record that starts on line ${line} of ${file} is longer than ${megabytes} MB.`,
      'Look for a quote or bracket that is never closed. If one object wraps all the rows, save its array alone.',
    ],
    ru: [
      `Запись, начатая в строке ${line} файла ${file}, длиннее ${megabytes} МБ.`,
      'Поищите незакрытую кавычку или скобку. Если все строки вложены в один объект, сохраните только его массив.',
    ],
    place: { file, line },
  });

export const tooManyKeys = (file: string, line: number, limit: number) =>
  failure('json-too-many-keys', {
    en: [
      `By line ${line}, ${file} has more than ${limit} different keys, and each key is a column.`,
      'Put keys that vary from record to record into a nested object.',
    ],
    ru: [
      `К строке ${line} в файле ${file} уже больше ${limit} разных ключей, а каждый ключ — это столбец.`,
      'Перенесите ключи, которые меняются от записи к записи, во вложенный объект.',
    ],
    place: { file, line },
  });

export const unknownKey = (file: string, line: number, key: string) =>
  failure('json-changed', {
    en: [
      `Line ${line} of ${file} has the key "${key}", which was not there when the columns were found.`,
      'The file has changed. Run the transfer again.',
    ],
    ru: [
      `В строке ${line} файла ${file} есть ключ «${key}», которого не было при определении столбцов.`,
      'Файл изменился. Запустите перенос снова.',
    ],
    place: { file, line, column: key },
  });

export const singleObject = (file: string, key: string) =>
  notice('json-single-object', {
    en: [
      `${file} holds one object, so it is one row, with the whole of "${key}" in one value.`,
      'To get a row for each of its items, save that array alone.',
    ],
    ru: [
      `В файле ${file} один объект, поэтому получится одна строка, а весь массив «${key}» попадёт в одно значение.`,
      'Чтобы каждый элемент стал строкой, сохраните только этот массив.',
    ],
    place: { file, column: key },
  });

export const noObjects = (file: string) =>
  failure('json-no-objects', {
    en: [
      `${file} holds no valid JSON object with keys, from line 1 to its end, so it has no columns.`,
      'A file holds either one array of objects, or one object on each line, such as {"id": 1}.',
    ],
    ru: [
      `В файле ${file}, от строки 1 до конца, нет ни одного правильного объекта JSON с ключами, а значит, и столбцов.`,
      'В файле должен быть либо один массив объектов, либо по одному объекту в строке, например {"id": 1}.',
    ],
    place: { file, line: 1 },
  });

export const nullInsideJson = (column: string) =>
  notice('json-null-value', {
    en: [
      `Column "${column}" holds the JSON value null, which in this file cannot be told from NULL.`,
      'CSV and Parquet keep the two apart.',
    ],
    ru: [
      `В столбце «${column}» есть значение JSON null, которое в этом файле не отличить от NULL.`,
      'В CSV и Parquet они различаются.',
    ],
    place: { column },
  });
