import type { z } from 'zod';
import { notice, type Notice } from '../errors/notice';
import { failure, messageOf, PlumlineError } from '../errors/plumline-error';

export const unknownMethod = () =>
  failure('unknown-method', { en: ['The core has no such method.'], ru: ['В ядре нет такого метода.'] });

export function invalidInput({ issues }: z.ZodError) {
  const field = issues[0]?.path.join('.') ?? '';
  const reason = issues[0]?.message ?? '';
  return failure('invalid-input', {
    en: [field ? `${field} is not valid. ${reason}.` : `${reason}.`],
    ru: [field ? `Недопустимое значение ${field} (${reason}).` : `Недопустимый запрос (${reason}).`],
    place: { field },
  });
}

export const closing = () =>
  failure('cancelled', { en: ['Plumline is closing.'], ru: ['Plumline завершает работу.'] });

export const unknownRun = (id: string) =>
  failure('unknown-run', {
    en: [`The history has no finished run ${id}.`],
    ru: [`В истории нет завершённого запуска ${id}.`],
  });

export const interrupted = () =>
  notice('interrupted', {
    en: [
      'Plumline was ended before this run finished.',
      'Each table or file holds all of its new rows or none. Look at the target before you run it again.',
    ],
    ru: [
      'Работа Plumline прервалась до окончания этого запуска.',
      'В каждой таблице или файле есть либо все новые строки, либо ни одной. Проверьте приёмник перед повтором.',
    ],
  });

export const standardStreams = (field: string) =>
  failure('invalid-spec', {
    en: ['"-", for standard input or output, works on the command line only.', 'Choose a file.'],
    ru: ['«-» (стандартный ввод или вывод) работает только в командной строке.', 'Выберите файл.'],
    place: { field },
  });

export const unknownTransfer = (name: string) =>
  failure('transfer-not-found', {
    en: [
      `There is no saved transfer "${name}".`,
      'Give the path of a .plumline.yaml file, or a name that "plumline saved list" shows.',
    ],
    ru: [
      `Сохранённого переноса «${name}» нет.`,
      'Укажите путь к файлу .plumline.yaml или имя из списка «plumline saved list».',
    ],
  });

export const inFile = (file: string, { message, place, ...rest }: Notice) =>
  new PlumlineError({
    ...rest,
    message: { en: `${file}: ${message.en}`, ru: `${file}: ${message.ru}` },
    place: { ...place, file },
  });

export const transferKeptAside = (file: string, copy: string) =>
  notice('damaged-file', {
    en: [`${file} was not a valid saved transfer. It was kept as ${copy}.`],
    ru: [`Файл ${file} не был правильным сохранённым переносом. Он сохранён как ${copy}.`],
    place: { file },
  });

export const secretsLeftOut = (file: string) =>
  notice('password-not-saved', {
    en: [
      `${file} was saved without the password.`,
      'When it runs, the password can come from a saved connection, the password file or PGPASSWORD.',
    ],
    ru: [
      `Файл ${file} сохранён без пароля.`,
      'При запуске пароль можно взять из сохранённого подключения, файла паролей или PGPASSWORD.',
    ],
  });

export const builtIn = () =>
  failure('sample-is-built-in', {
    en: ['"sample" is the built-in database, and its settings cannot be changed.', 'Choose another name.'],
    ru: ['«sample» — встроенная база данных, её настройки изменить нельзя.', 'Выберите другое имя.'],
    place: { field: 'name' },
  });

export const unlistable = (path: string, cause: unknown) =>
  failure(
    'folder-unreadable',
    {
      en: [`The folder ${path} cannot be listed: ${messageOf(cause)}`],
      ru: [`Не удалось открыть папку ${path}: ${messageOf(cause)}`],
      place: { file: path },
    },
    cause,
  );

export const notAMarkValue = (value: string) =>
  failure('invalid-mark-value', {
    en: [
      `"${value}" is not a whole number, a date or a timestamp.`,
      'Write it like 1200, 2025-01-31 or 2025-01-31 18:00:00.',
    ],
    ru: [
      `«${value}» — не целое число, не дата и не метка времени.`,
      'Примеры: 1200, 2025-01-31, 2025-01-31 18:00:00.',
    ],
    place: { field: 'value' },
  });
