import { notice } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';

/** They tune gpload's own machinery, and change nothing in what is loaded. */
const NEEDLESS = [
  'REUSE_TABLES',
  'FAST_MATCH',
  'STAGING_TABLE',
  'EXTERNAL',
  'MAX_LINE_LENGTH',
  'ERROR_TABLE',
];

export const missingKey = (key: string) =>
  failure('gpload-invalid', {
    en: [`The control file has no ${key}.`, 'gpload needs it too. Add it and import the file again.'],
    ru: [
      `В управляющем файле нет ключа ${key}.`,
      'Он нужен и самому gpload. Добавьте его и повторите импорт.',
    ],
  });

export const badValue = (key: string, value: string) =>
  failure('gpload-invalid', {
    en: [`${key} in the control file cannot be "${value}".`, 'Mend the value and import the file again.'],
    ru: [`${key} в управляющем файле не может быть «${value}».`, 'Исправьте значение и повторите импорт.'],
    place: { value },
  });

export const noEquivalent = (key: string) =>
  NEEDLESS.includes(key)
    ? notice('gpload-needless', {
        en: [`${key} was left out: Plumline does not need it.`],
        ru: [`Ключ ${key} пропущен: Plumline он не нужен.`],
      })
    : notice('gpload-no-equivalent', {
        en: [
          `${key} has no equivalent and was left out.`,
          'The transfer may load other rows or values than gpload did. Review it before the first run.',
        ],
        ru: [
          `У ключа ${key} нет аналога, он пропущен.`,
          'Перенос может загрузить не те строки или значения, что gpload. Проверьте его до первого запуска.',
        ],
      });

export const updateOnly = (name: string) =>
  notice('gpload-update-mode', {
    en: [
      `"${name}" was not imported: MODE update inserts nothing, and Plumline has no such write mode.`,
      'If unmatched rows may be inserted, change MODE to merge and import again. Otherwise load into a work table and update from it with SQL.AFTER.',
    ],
    ru: [
      `Файл «${name}» не импортирован: MODE update ничего не вставляет, а такого режима записи в Plumline нет.`,
      'Если новые строки можно вставлять, замените MODE на merge и повторите импорт. Иначе загрузите данные в рабочую таблицу и обновите целевую из SQL.AFTER.',
    ],
  });

export function updatesAllColumns(others: readonly string[] | undefined) {
  const list = others ? ` (${others.join(', ')})` : '';
  return notice('gpload-update-columns', {
    en: [`UPDATE_COLUMNS was left out: an upsert also updates the other loaded columns${list}.`],
    ru: [`Ключ UPDATE_COLUMNS пропущен: upsert обновляет и остальные загружаемые столбцы${list}.`],
  });
}

export const mappedExpression = (column: string, expression: string) =>
  notice('gpload-mapping', {
    en: [
      `MAPPING computes ${column} as ${expression}, which was left out: the column will take its default.`,
      'Fill it with SQL after the load, or give the column that expression as its default.',
    ],
    ru: [
      `В MAPPING столбец ${column} вычисляется как ${expression}; это не перенесено, и он получит значение по умолчанию.`,
      'Заполните его SQL-запросом после загрузки или сделайте это выражение значением по умолчанию.',
    ],
    place: { column },
  });

export const mappingWithoutColumns = () =>
  notice('gpload-mapping', {
    en: [
      "MAPPING was left out: without COLUMNS, the names of the file's columns are not known.",
      'List them under COLUMNS and import the file again.',
    ],
    ru: [
      'Раздел MAPPING пропущен: без COLUMNS имена столбцов файла неизвестны.',
      'Перечислите их в COLUMNS и повторите импорт.',
    ],
  });

export const limitIsTotal = (limit: string) =>
  notice('gpload-error-limit', {
    en: [
      `ERROR_LIMIT was ${limit} bad rows for each segment; it is now ${limit} in all, and they go to a file.`,
    ],
    ru: [
      `ERROR_LIMIT (${limit}) считался на каждый сегмент; теперь это общий предел, а плохие строки идут в файл.`,
    ],
  });

export const oneHost = (kept: string, others: readonly string[]) =>
  notice('gpload-one-host', {
    en: [
      `Of LOCAL_HOSTNAME only ${kept} was kept, and not ${others.join(', ')}: Plumline serves one address.`,
    ],
    ru: [`Из LOCAL_HOSTNAME оставлен только ${kept}, без ${others.join(', ')}: Plumline слушает один адрес.`],
  });

export const severalFiles = (names: readonly string[]) =>
  notice('gpload-several-files', {
    en: [
      `Each FILE became a transfer that commits on its own: ${names.join(', ')}. Run them in this order.`,
      'To load them in one transaction, name them all with one wildcard.',
    ],
    ru: [
      `Каждый FILE стал отдельным переносом со своей транзакцией: ${names.join(', ')}. Запускайте их в этом порядке.`,
      'Чтобы загрузить всё одной транзакцией, укажите файлы одной маской.',
    ],
  });
