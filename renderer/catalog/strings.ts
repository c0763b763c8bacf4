import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('catalog', {
  en: {
    tree: 'Connections and their tables', search: 'Find a table', openToSearch: 'Open a connection to search its tables.', none: 'No connections yet.',
    loading: 'Loading…', noSchemas: 'No schemas', noTables: 'No tables', 'no-match': 'No table matches', actions: 'Actions',
    table: 'Table', partitioned: 'Partitioned table', view: 'View', materialized: 'Materialized view', external: 'External table',
    about_one: 'about {{count, number}} row', about_other: 'about {{count, number}} rows',
    open: 'Open', query: 'New SQL query', export: 'Export…', loadInto: 'Load into…', copyTo: 'Copy to…', copyName: 'Copy name', exportSchema: 'Export all tables…', copySchema: 'Copy schema to…', loadFile: 'Load a file…',
    refresh: 'Refresh', edit: 'Edit connection…', remove: 'Remove', removeTitle: 'Remove {{name}}?', removeBody: 'Plumline forgets this connection and its password. The database is not touched. Saved transfers that use it will stop working.',
    failedTitle: 'Could not open {{name}}', retry: 'Try again',
  },
  ru: {
    tree: 'Подключения и их таблицы', search: 'Найти таблицу', openToSearch: 'Откройте подключение, чтобы искать в его таблицах.', none: 'Подключений пока нет.',
    loading: 'Загрузка…', noSchemas: 'Схем нет', noTables: 'Таблиц нет', 'no-match': 'Таких таблиц нет', actions: 'Действия',
    table: 'Таблица', partitioned: 'Секционированная таблица', view: 'Представление', materialized: 'Материализованное представление', external: 'Внешняя таблица',
    about_one: 'примерно {{count, number}} строка', about_few: 'примерно {{count, number}} строки', about_many: 'примерно {{count, number}} строк', about_other: 'примерно {{count, number}} строки',
    open: 'Открыть', query: 'Новый SQL-запрос', export: 'Выгрузить…', loadInto: 'Загрузить…', copyTo: 'Копировать в…', copyName: 'Копировать имя', exportSchema: 'Выгрузить все таблицы…', copySchema: 'Копировать схему в…', loadFile: 'Загрузить файл…',
    refresh: 'Обновить', edit: 'Изменить подключение…', remove: 'Удалить', removeTitle: 'Удалить {{name}}?', removeBody: 'Plumline забудет это подключение и его пароль. Сама база не изменится. Сохранённые переносы, которые его используют, перестанут работать.',
    failedTitle: 'Не удалось открыть {{name}}', retry: 'Повторить',
  },
});
