import type { NoticeParts } from '../errors/notice';
import { failure } from '../errors/plumline-error';

export const invalidSpec = (field: string, { en, ru }: NoticeParts) =>
  failure('invalid-spec', { en, ru, place: { field } });

export const RULES = {
  oneSource: {
    field: 'source.table',
    en: [
      'Say what to read: one table, one query, a list of tables or a schema.',
      'Give --from-table or --query.',
    ],
    ru: [
      'Укажите, что читать: таблицу, запрос, список таблиц или схему — что-то одно.',
      'Задайте --from-table или --query.',
    ],
  },
  modeNeedsColumn: {
    field: 'source.partitions.column',
    en: ['A partition mode needs a column.', 'Name it with --partition-column.'],
    ru: ['Для режима деления нужен столбец.', 'Укажите его в --partition-column.'],
  },
  strategyNeedsDatabase: {
    field: 'strategy',
    en: ['A strategy applies only to reading from a database.'],
    ru: ['Стратегия применима только к чтению из базы данных.'],
  },
  locationNeedsTable: {
    field: 'target',
    en: ['A location can only be loaded into a Greenplum table.'],
    ru: ['Внешний источник можно загрузить только в таблицу Greenplum.'],
  },
  locationBypasses: {
    field: 'route',
    en: ['The cluster reads a location itself, so there is no route to choose and no bad row to set aside.'],
    ru: ['Внешний источник кластер читает сам: выбрать маршрут или отложить плохие строки нельзя.'],
  },
  routeNeedsDatabase: {
    field: 'route',
    en: ['A route applies to a database, and both ends are files.'],
    ru: ['Маршрут относится к базе данных, а с обеих сторон файлы.'],
  },
  jobNeedsPattern: {
    field: 'target.path',
    en: ['Several tables need a file each.', 'Put {table} in the path, such as out/{table}.csv.'],
    ru: ['Каждой таблице нужен свой файл.', 'Добавьте в путь {table}, например out/{table}.csv.'],
  },
  jobNamesTables: {
    field: 'target.table',
    en: ['Several tables cannot go into one.', 'Name a target schema instead: each table keeps its name.'],
    ru: ['Несколько таблиц нельзя записать в одну.', 'Укажите схему: каждая таблица сохранит своё имя.'],
  },
  targetNeedsName: {
    field: 'target.table',
    en: ['The target table needs a name.', 'Give --to-table.'],
    ru: ['Нужно имя таблицы-приёмника.', 'Задайте --to-table.'],
  },
} as const;
