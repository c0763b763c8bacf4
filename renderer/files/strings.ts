import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('files', {
  en: {
    browse: 'Browse…',
    open: 'Choose a file',
    save: 'Save as',
    folder: 'Choose a folder',
    where: 'These are the files of the machine on which Plumline runs.',
    path: 'Path',
    up: 'Parent folder',
    home: 'Home folder',
    entries: 'Files and folders',
    empty: 'Nothing here',
    more: 'And {{count, number}} more: type a part of the name.',
    choose: 'Choose',
    cancel: 'Cancel',
  },
  ru: {
    browse: 'Обзор…',
    open: 'Выберите файл',
    save: 'Сохранить как',
    folder: 'Выберите папку',
    where: 'Это файлы компьютера, на котором запущен Plumline.',
    path: 'Путь',
    up: 'На уровень выше',
    home: 'Домашняя папка',
    entries: 'Файлы и папки',
    empty: 'Здесь ничего нет',
    more: 'И ещё {{count, number}}: введите часть имени.',
    choose: 'Выбрать',
    cancel: 'Отмена',
  },
});
