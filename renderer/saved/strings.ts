import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('saved', {
  en: {
    title: 'Saved transfers',
    empty: 'Transfers that you save appear here.',
    marks: 'Marks of incremental transfers',
    run: 'Run',
    open: 'Review or edit',
    showFile: 'Show the file',
    copyPath: "Copy the file's path",
    copied: 'Copied',
    remove: 'Remove',
    removeTitle: 'Remove “{{name}}”?',
    removeBody:
      'Its file is deleted, so a scheduled job that runs it will fail. The data and the marks stay.',
    saveTitle: 'Save the transfer',
    name: 'Name',
    nameHint:
      'It is kept as a readable file without passwords, which “plumline run” can run from a scheduler.',
    taken: 'A transfer of this name exists, and will be replaced.',
    save: 'Save',
    replace: 'Replace',
    cancel: 'Cancel',
    savedAs: 'Saved as “{{name}}”',
  },
  ru: {
    title: 'Сохранённые переносы',
    empty: 'Здесь появятся сохранённые переносы.',
    marks: 'Отметки инкрементальных переносов',
    run: 'Запустить',
    open: 'Проверить или изменить',
    showFile: 'Показать файл',
    copyPath: 'Скопировать путь к файлу',
    copied: 'Скопировано',
    remove: 'Удалить',
    removeTitle: 'Удалить «{{name}}»?',
    removeBody:
      'Его файл будет удалён, и задания планировщика, которые его запускают, перестанут работать. Данные и отметки останутся.',
    saveTitle: 'Сохранить перенос',
    name: 'Название',
    nameHint:
      'Перенос хранится в читаемом файле без паролей; планировщик может запускать его командой «plumline run».',
    taken: 'Перенос с таким названием уже есть и будет заменён.',
    save: 'Сохранить',
    replace: 'Заменить',
    cancel: 'Отмена',
    savedAs: 'Сохранено как «{{name}}»',
  },
});
