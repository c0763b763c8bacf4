import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('design', {
  en: {
    close: 'Close',
    cancel: 'Cancel',
    copy: 'Copy',
    copied: 'Copied',
    loading: 'Loading…',
    retry: 'Try again',
    fix: 'Ready to copy',
    actions: 'Actions for {{name}}',
    notifications: 'Notifications',
  },
  ru: {
    close: 'Закрыть',
    cancel: 'Отмена',
    copy: 'Копировать',
    copied: 'Скопировано',
    loading: 'Загрузка…',
    retry: 'Повторить',
    fix: 'Можно скопировать',
    actions: 'Действия: {{name}}',
    notifications: 'Уведомления',
  },
});
