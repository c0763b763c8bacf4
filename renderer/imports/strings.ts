import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('imports', {
  en: {
    title: 'Import from other tools', from: 'Import from', dbeaver: 'DBeaver', pgpass: '.pgpass', pgservice: 'pg_service.conf', gpload: 'gpload', onetl: 'onETL',
    dbeaverHint: 'Connections from a DBeaver workspace (data-sources.json).', pgpassHint: 'Connections from the PostgreSQL password file.', pgserviceHint: 'Connections from the PostgreSQL service file.',
    gploadHint: 'A gpload control file becomes a saved transfer.', onetlHint: 'onETL’s stored marks, so that an incremental load goes on where it stood.',
    path: 'Where', usualPlace: 'Its usual place', needsPath: 'Choose a control file', nothing: 'Nothing new to import', found: 'Will be imported', notCarried: 'Not carried over',
    connection: 'Connection', transfer: 'Saved transfer', mark: 'Mark', cancel: 'Cancel', import: 'Import', imported_one: 'Imported {{count, number}} item', imported_other: 'Imported {{count, number}} items',
  },
  ru: {
    title: 'Импорт из других программ', from: 'Откуда импортировать', dbeaver: 'DBeaver', pgpass: '.pgpass', pgservice: 'pg_service.conf', gpload: 'gpload', onetl: 'onETL',
    dbeaverHint: 'Подключения из рабочей папки DBeaver (data-sources.json).', pgpassHint: 'Подключения из файла паролей PostgreSQL.', pgserviceHint: 'Подключения из файла служб PostgreSQL.',
    gploadHint: 'Управляющий файл gpload станет сохранённым переносом.', onetlHint: 'Отметки onETL: инкрементальная загрузка продолжится с того же места.',
    path: 'Расположение', usualPlace: 'Обычное место', needsPath: 'Выберите управляющий файл', nothing: 'Импортировать нечего', found: 'Будет импортировано', notCarried: 'Не переносится',
    connection: 'Подключение', transfer: 'Сохранённый перенос', mark: 'Отметка', cancel: 'Отмена', import: 'Импортировать', imported_one: 'Импортирован {{count, number}} объект', imported_few: 'Импортировано {{count, number}} объекта', imported_many: 'Импортировано {{count, number}} объектов', imported_other: 'Импортировано {{count, number}} объекта',
  },
});
