import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('tabs', {
  en: {
    tabs: 'Open tabs',
    close: 'Close',
    closeOthers: 'Close other tabs',
    sql: 'Query',
    read: 'Export',
    write: 'Load',
    copy: 'Copy',
    run: 'Transfer',
    history: 'History',
    marks: 'Marks',
  },
  ru: {
    tabs: 'Открытые вкладки',
    close: 'Закрыть',
    closeOthers: 'Закрыть остальные вкладки',
    sql: 'Запрос',
    read: 'Выгрузка',
    write: 'Загрузка',
    copy: 'Копирование',
    run: 'Перенос',
    history: 'История',
    marks: 'Отметки',
  },
});
