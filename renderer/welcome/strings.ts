import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('welcome', {
  en: {
    title: 'Welcome to Plumline',
    returning: 'What shall we move?',
    tagline:
      'Move data between files, Greenplum, PostgreSQL and Teradata. Every row arrives, or nothing changes.',
    sample: 'Try the sample database',
    sampleHint: 'A real PostgreSQL with a few tables. Nothing to set up.',
    'new-connection': 'Fill in a short form, or paste a URL.',
    import: 'DBeaver, gpload, onETL and PostgreSQL’s own files.',
    'new-write': 'CSV, Excel, Parquet or JSON into a table.',
    'new-read': 'A table, a view or the result of a query.',
    'new-copy': 'Tables or a whole schema, with no file in between.',
    sampleReady: 'The sample database is ready',
    sampleNext: 'Its tables are in the sidebar. To see a transfer, load one of these files into it:',
    dropHint: 'Or drop a file anywhere in this window to load it.',
  },
  ru: {
    title: 'Добро пожаловать в Plumline',
    returning: 'Что перенесём?',
    tagline:
      'Переносите данные между файлами, Greenplum, PostgreSQL и Teradata. Либо дойдут все строки, либо ничего не изменится.',
    sample: 'Открыть учебную базу',
    sampleHint: 'Настоящий PostgreSQL с несколькими таблицами, без настройки.',
    'new-connection': 'Заполните короткую форму или вставьте URL.',
    import: 'DBeaver, gpload, onETL и файлы PostgreSQL.',
    'new-write': 'Из CSV, Excel, Parquet или JSON в таблицу.',
    'new-read': 'Таблицу, представление или результат запроса.',
    'new-copy': 'Таблицы или всю схему, без промежуточных файлов.',
    sampleReady: 'Учебная база готова',
    sampleNext: 'Её таблицы — на боковой панели. Чтобы увидеть перенос, загрузите в неё один из этих файлов:',
    dropHint: 'Или перетащите файл в это окно, чтобы загрузить его.',
  },
});
