import { notice } from '../errors/notice';
import { failure, messageOf } from '../errors/plumline-error';

export const newerVersion = (file: string, version: number) =>
  failure('newer-format', {
    en: [
      `${file} was written by a newer Plumline (format ${version}), and was left as it is.`,
      'Update Plumline.',
    ],
    ru: [
      `Файл ${file} записан более новой версией Plumline (формат ${version}) и не изменён.`,
      'Обновите Plumline.',
    ],
    place: { file },
  });

export const keptAside = (file: string, copy: string) =>
  notice('damaged-file', {
    en: [
      `${file} is damaged. It was kept as ${copy}, and Plumline goes on without it.`,
      'To get its contents back, mend the kept file and give it its old name.',
    ],
    ru: [
      `Файл ${file} повреждён. Он сохранён как ${copy}, и Plumline работает без него.`,
      'Чтобы вернуть содержимое, исправьте сохранённый файл и верните ему прежнее имя.',
    ],
    place: { file },
  });

export const damagedMark = (file: string, copy: string) =>
  failure('damaged-mark', {
    en: [
      `The mark file ${file} is damaged, so it is not known which rows were already copied. A copy is kept as ${copy}.`,
      'Find the last value in the target and give it with "plumline marks set", or start over with "plumline marks reset".',
    ],
    ru: [
      `Файл отметки ${file} повреждён, поэтому неизвестно, какие строки уже перенесены. Его копия: ${copy}.`,
      'Найдите последнее значение в приёмнике и задайте его командой «plumline marks set» или начните заново: «plumline marks reset».',
    ],
    place: { file },
  });

export const unusableFile = (file: string, cause: unknown) =>
  failure(
    'data-folder-failed',
    {
      en: [
        `Plumline cannot use ${file}: ${messageOf(cause)}`,
        'Check the rights and the free space there, or name another data folder in PLUMLINE_HOME.',
      ],
      ru: [
        `Plumline не может использовать ${file}: ${messageOf(cause)}`,
        'Проверьте права и свободное место или укажите другую папку данных в PLUMLINE_HOME.',
      ],
      place: { file },
    },
    cause,
  );

export const fileBusy = (file: string) =>
  failure('data-folder-busy', {
    en: [
      `Another Plumline process has been holding ${file} for too long.`,
      'End or resume it, then try again.',
    ],
    ru: [
      `Другой процесс Plumline слишком долго удерживает ${file}.`,
      'Завершите или возобновите его и повторите.',
    ],
    place: { file },
  });

export const markInUse = (name: string) =>
  failure('mark-in-use', {
    en: [`The mark "${name}" is in use by another run.`, 'Wait for that run to end, or cancel it.'],
    ru: [`Отметка «${name}» занята другим запуском.`, 'Дождитесь его окончания или отмените его.'],
  });

export const unknownMark = (name: string) =>
  failure('unknown-mark', {
    en: [`There is no mark named "${name}".`, '"plumline marks list" shows the stored ones.'],
    ru: [`Отметки «${name}» нет.`, 'Список выводит команда «plumline marks list».'],
  });

export const nothingToSettle = (name: string) =>
  failure('nothing-to-settle', {
    en: [`The mark "${name}" has no unsettled commit.`],
    ru: [`У отметки «${name}» нет фиксации с неизвестным исходом.`],
  });

export const unreadableTransfer = (file: string, cause: unknown) =>
  failure(
    'transfer-not-found',
    {
      en: [
        `The saved transfer ${file} cannot be read: ${messageOf(cause)}`,
        'Give the path of a .plumline.yaml file, or a name that "plumline saved list" shows.',
      ],
      ru: [
        `Не удалось прочитать сохранённый перенос ${file}: ${messageOf(cause)}`,
        'Укажите путь к файлу .plumline.yaml или имя из списка «plumline saved list».',
      ],
      place: { file },
    },
    cause,
  );

export const badYaml = (file: string, line: number, reason: string) =>
  failure('invalid-transfer-file', {
    en: [`Line ${line} of ${file} is not valid YAML (${reason}).`, 'Mend the file; it was left as it is.'],
    ru: [`Строка ${line} файла ${file} нарушает правила YAML (${reason}).`, 'Исправьте файл; он не изменён.'],
    place: { file, line },
  });

export const notATransfer = (file: string) =>
  failure('invalid-transfer-file', {
    en: [`${file} is not a saved transfer.`, 'A saved transfer is UTF-8 YAML that begins with "version: 1".'],
    ru: [
      `Файл ${file} не является сохранённым переносом.`,
      'Сохранённый перенос — это YAML в UTF-8, который начинается с «version: 1».',
    ],
    place: { file },
  });
