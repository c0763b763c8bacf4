import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('tabs', {
  en: {
    tabs: 'Open tabs',
    close: 'Close',
    closeOthers: 'Close other tabs',
    unsavedTitle: 'Close this tab?',
    unsavedBody: 'What you entered in it will be lost.',
    discard: 'Close the tab',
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
    unsavedTitle: 'Закрыть вкладку?',
    unsavedBody: 'Всё, что вы в ней ввели, будет потеряно.',
    discard: 'Закрыть вкладку',
    sql: 'Запрос',
    read: 'Выгрузка',
    write: 'Загрузка',
    copy: 'Копирование',
    run: 'Перенос',
    history: 'История',
    marks: 'Отметки',
  },
});
