import { defineStrings } from '../i18n/define-strings';

export const useStrings = defineStrings('bridge', {
  en: {
    title: 'Connect to {{name}}',
    password: 'Password',
    ssh: 'SSH password or key passphrase',
    jump: 'Jump host password or key passphrase',
    tlsKey: 'Passphrase of the client key',
    inMemory: 'Kept in memory until Plumline closes.',
    connect: 'Connect',
    cancel: 'Cancel',
  },
  ru: {
    title: 'Подключение к {{name}}',
    password: 'Пароль',
    ssh: 'Пароль SSH или парольная фраза ключа',
    jump: 'Пароль промежуточного узла или парольная фраза ключа',
    tlsKey: 'Парольная фраза клиентского ключа',
    inMemory: 'Хранится в памяти, пока Plumline открыт.',
    connect: 'Подключиться',
    cancel: 'Отмена',
  },
});
