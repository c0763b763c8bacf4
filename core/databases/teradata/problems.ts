import { notice, type Text } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';

export const READ_REASON: Text = {
  en: 'Teradata is read by SELECT through its own driver.',
  ru: 'Teradata читается запросами SELECT через её собственный драйвер.',
};
export const WRITE_REASON: Text = {
  en: 'Teradata takes batches of INSERT into a volatile table, from which the rows are published at once.',
  ru: 'Teradata принимает пакеты INSERT во временную таблицу, откуда строки публикуются разом.',
};

export const ampCount = (amps: number): Text => ({ en: `AMPs: ${amps}`, ru: `AMP: ${amps}` });
export const rightsSeen = (databases: number): Text => ({
  en: `The dictionary can be read; databases in it: ${databases}`,
  ru: `Словарь данных доступен; баз в нём: ${databases}`,
});

export const driverMissing = (folder: string, named?: string) =>
  failure('teradata-driver-missing', {
    en: [
      named
        ? `PLUMLINE_TERADATA_DRIVER names ${named}, where there is no Teradata driver.`
        : "Teradata's driver is not installed, and its licence does not let Plumline include it.",
      `Install it with: npm install --prefix "${folder}" teradatasql. Or name the folder of the package in PLUMLINE_TERADATA_DRIVER.`,
    ],
    ru: [
      named
        ? `В PLUMLINE_TERADATA_DRIVER указан путь ${named}, но драйвера Teradata там нет.`
        : 'Драйвер Teradata не установлен, а его лицензия не позволяет включить его в Plumline.',
      `Установите его: npm install --prefix "${folder}" teradatasql. Или укажите папку пакета в PLUMLINE_TERADATA_DRIVER.`,
    ],
    fix: `npm install --prefix "${folder}" teradatasql`,
  });

export const driverBroken = (path: string, reason: string) =>
  failure('teradata-driver-broken', {
    en: [`Teradata's driver at ${path} does not load: ${reason}`, 'Install it again, on this machine.'],
    ru: [`Драйвер Teradata (${path}) не загружается: ${reason}`, 'Установите его заново на этом компьютере.'],
  });

export const driverDied = () =>
  failure('connection-lost', {
    en: [
      "The process of Teradata's driver has ended, and its session with it.",
      'Check the free memory, then run again.',
    ],
    ru: [
      'Процесс драйвера Teradata завершился, а с ним и сеанс.',
      'Проверьте, хватает ли памяти, и запустите снова.',
    ],
  });

export const serverSaid = (reason: string, cause: unknown) =>
  failure(
    'teradata-error',
    {
      en: [`Teradata refused: ${reason}.`, "Look the error's number up in Teradata's Database Messages."],
      ru: [`Teradata отказала: ${reason}.`, 'Номер ошибки описан в справочнике Teradata Database Messages.'],
    },
    cause,
  );

export const unknownType = (typed: string) =>
  failure('unknown-type', {
    en: [
      `"${typed}" is not a Teradata type that Plumline knows.`,
      'Write one such as DECIMAL(18,2) or CLOB CHARACTER SET UNICODE.',
    ],
    ru: [
      `«${typed}» — не известный Plumline тип Teradata.`,
      'Примеры: DECIMAL(18,2), CLOB CHARACTER SET UNICODE.',
    ],
    place: { field: 'mapping', value: typed },
  });

export const partitionColumnNeeded = () =>
  failure('partition-column', {
    en: ['These partitions need a column to split by.', 'Name one with --partition-column.'],
    ru: ['Для такого разбиения нужен столбец.', 'Укажите его в --partition-column.'],
    place: { field: 'source.partitions.column' },
  });

export const morePartitionsThanAmps = (partitions: number, amps: number) =>
  notice('teradata-empty-partitions', {
    en: [
      `Of ${partitions} partitions only ${amps} will hold rows: one for each AMP.`,
      `Use --partitions ${amps}.`,
    ],
    ru: [
      `Строки будут лишь в ${amps} частях из ${partitions}: по одной на AMP.`,
      `Укажите --partitions ${amps}.`,
    ],
  });

export const readWhole = (step: string) =>
  notice('read-in-one-statement', {
    en: [`The source is read in one statement: each partition would repeat its ${step}.`],
    ru: [`Источник читается одним запросом: иначе каждая часть заново выполнила бы ${step}.`],
  });

export const replacesView = (table: string) =>
  failure('not-a-table', {
    en: [`${table} is a view, which replace would destroy.`, 'Use truncate, or name the table behind it.'],
    ru: [
      `${table} — представление, и replace его уничтожил бы.`,
      'Используйте truncate или укажите саму таблицу.',
    ],
    place: { field: 'target.ifExists' },
  });

export const nothingAfterDdl = (table: string) =>
  failure('teradata-sql-after-ddl', {
    en: [
      `SQL cannot run after this load in its transaction: the load creates ${table}, and in Teradata that ends a transaction.`,
      'Create the table first and use append or truncate, or run that SQL separately.',
    ],
    ru: [
      `SQL нельзя выполнить после загрузки в той же транзакции: загрузка создаёт ${table}, а в Teradata это завершает транзакцию.`,
      'Создайте таблицу заранее и используйте append или truncate либо выполните этот SQL отдельно.',
    ],
    place: { field: 'target.after' },
  });

export const replaceInSteps = (table: string, old: string) =>
  notice('teradata-replace-in-steps', {
    en: [
      `Teradata cannot replace ${table} in one transaction. It is missing for a moment between two renames, and a crash there leaves the old rows in ${old}. Its grants, indexes and statistics will go.`,
      'truncate is one transaction and keeps them.',
    ],
    ru: [
      `Teradata не может заменить ${table} одной транзакцией. Между двумя переименованиями таблицы на миг нет, и при сбое старые строки останутся в ${old}. Её права, индексы и статистика пропадут.`,
      'Режим truncate выполняется одной транзакцией и сохраняет их.',
    ],
  });

export const leftover = (table: string, found: string, fix: string) =>
  failure('teradata-leftover', {
    en: [
      `${found} exists: another replace of ${table} is running, or one was cut short.`,
      `If none is running, look at its rows and then run: ${fix}`,
    ],
    ru: [
      `Существует таблица ${found}: замена ${table} уже идёт или была прервана.`,
      `Если она не идёт, проверьте строки этой таблицы и выполните: ${fix}`,
    ],
    fix,
  });

export const oldTableStays = (drop: string) =>
  notice('teradata-leftover', {
    en: ['The new table is in place, but the old one could not be dropped.', `Run: ${drop};`],
    ru: ['Новая таблица на месте, но старую удалить не удалось.', `Выполните: ${drop};`],
    fix: `${drop};`,
  });
