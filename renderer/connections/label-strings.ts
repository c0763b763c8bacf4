import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('connection-label', {
  en: { development: 'dev', test: 'test', production: 'prod', readOnly: 'Read-only' },
  ru: { development: 'дев', test: 'тест', production: 'прод', readOnly: 'Только чтение' },
});
