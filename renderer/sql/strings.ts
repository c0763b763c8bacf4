import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('sql', {
  en: {
    connection: 'Connection',
    choose: 'Choose a connection',
    editor: 'SQL',
    run: 'Run',
    cancel: 'Cancel',
    running: 'Running…',
    cancelled: 'The query was cancelled',
    result: 'Result',
    editorHeight: 'Height of the editor',
    readOnly: 'Read-only',
    idle: 'The result will appear here',
    idleHint:
      '{{keys}} runs the selection, or the statement under the cursor. Nothing run here can change data.',
  },
  ru: {
    connection: 'Подключение',
    choose: 'Выберите подключение',
    editor: 'SQL',
    run: 'Выполнить',
    cancel: 'Отменить',
    running: 'Выполняется…',
    cancelled: 'Запрос отменён',
    result: 'Результат',
    editorHeight: 'Высота редактора',
    readOnly: 'Только чтение',
    idle: 'Здесь появится результат',
    idleHint: '{{keys}} выполняет выделенный текст или запрос под курсором. Изменить данные отсюда нельзя.',
  },
});
