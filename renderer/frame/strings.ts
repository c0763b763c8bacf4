import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('frame', {
  en: {
    new: 'New', 'new-write': 'Load a file', 'new-read': 'Export to a file', 'new-copy': 'Copy between databases', 'new-query': 'SQL query',
    'new-connection': 'Add a connection', import: 'Import from other tools', history: 'History', marks: 'Marks',
    sidebar: 'Sidebar', sidebarWidth: 'Width of the sidebar', connections: 'Connections',
    settings: 'Theme and language', systemTheme: 'System theme', light: 'Light', dark: 'Dark', systemLanguage: 'System language',
    idle: 'No open connections', held: '{{held}} open, {{free}} free', waiting: '{{count}} waiting',
    budget: '{{server}}: Plumline holds {{held}} of the {{allowed}} connections that it may take', listening: 'Segments reach this machine at this address',
    drop: 'Drop the file to load it into a table', uploading: 'Sending {{name}}…', onlyFirst: 'Only {{name}} was taken. To load several like files at once, drop their folder.',
    crashed: 'This view ran into an error', crashedHint: 'Running transfers are not affected.', crashDetails: 'Error', reopen: 'Try again',
  },
  ru: {
    new: 'Создать', 'new-write': 'Загрузить файл', 'new-read': 'Выгрузить в файл', 'new-copy': 'Копировать между базами', 'new-query': 'SQL-запрос',
    'new-connection': 'Добавить подключение', import: 'Импорт из других программ', history: 'История', marks: 'Отметки',
    sidebar: 'Боковая панель', sidebarWidth: 'Ширина боковой панели', connections: 'Подключения',
    settings: 'Тема и язык', systemTheme: 'Тема системы', light: 'Светлая', dark: 'Тёмная', systemLanguage: 'Язык системы',
    idle: 'Нет открытых соединений', held: 'открыто {{held}}, свободно {{free}}', waiting: 'в очереди {{count}}',
    budget: '{{server}}: Plumline занимает {{held}} из {{allowed}} доступных ему соединений', listening: 'По этому адресу сегменты обращаются к вашему компьютеру',
    drop: 'Отпустите файл, чтобы загрузить его в таблицу', uploading: 'Передаём {{name}}…', onlyFirst: 'Взят только {{name}}. Чтобы загрузить несколько однотипных файлов, перетащите их папку.',
    crashed: 'В этой части окна произошла ошибка', crashedHint: 'На идущие переносы она не влияет.', crashDetails: 'Ошибка', reopen: 'Повторить',
  },
});
