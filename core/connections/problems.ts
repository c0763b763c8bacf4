import { notice, type Text } from '../errors/notice';
import { failure } from '../errors/plumline-error';

/** The reason never quotes the URL: in a malformed one, any part may be the password. */
const invalidUrl = (reason: Text) =>
  failure('invalid-url', {
    en: [
      `The connection URL cannot be read: ${reason.en}.`,
      'Write it as postgres://user@host:5432/database. In a password, write % as %25, @ as %40 and ? as %3F.',
    ],
    ru: [
      `Не удалось разобрать адрес подключения: ${reason.ru}.`,
      'Пример: postgres://user@host:5432/database. В пароле пишите % как %25, @ как %40, ? как %3F.',
    ],
  });

export const unknownScheme = () =>
  invalidUrl({
    en: 'it must begin with postgres://, postgresql://, greenplum:// or teradata://',
    ru: 'он должен начинаться с postgres://, postgresql://, greenplum:// или teradata://',
  });

export const badHost = () =>
  invalidUrl({
    en: 'the host is missing or malformed (an IPv6 address goes in square brackets)',
    ru: 'сервер не указан или указан неверно (адрес IPv6 пишется в квадратных скобках)',
  });

export const badPort = () =>
  invalidUrl({ en: 'the port is not a number from 1 to 65535', ru: 'порт должен быть числом от 1 до 65535' });

export const badParameter = (position: number) =>
  invalidUrl({
    en: `its parameter number ${position} is not a known name=value pair`,
    ru: `параметр № ${position} неизвестен или записан не как имя=значение`,
  });

export const severalHosts = () =>
  failure('several-hosts', {
    en: ['The connection lists several hosts, and Plumline connects to one.', 'Name one of them.'],
    ru: [
      'В подключении перечислено несколько серверов, а Plumline работает с одним.',
      'Оставьте один из них.',
    ],
  });

export const badSetting = (keyword: string, allowed: string) =>
  failure('invalid-connection-setting', {
    en: [
      `The connection's ${keyword} must be one of: ${allowed}.`,
      'It comes from the URL, the service file or a PG* environment variable.',
    ],
    ru: [
      `Допустимые значения параметра подключения ${keyword}: ${allowed}.`,
      'Он задаётся в адресе, в файле служб или в переменной окружения PG*.',
    ],
  });

export const secretParameter = (name: string) =>
  failure('secret-in-parameters', {
    en: [
      `The driver parameter "${name}" holds a secret, and parameters are stored and shown as plain text.`,
      "Remove it, and give the secret as the connection's password.",
    ],
    ru: [
      `Параметр драйвера «${name}» содержит секрет, а параметры хранятся и показываются открытым текстом.`,
      'Удалите его и укажите секрет как пароль подключения.',
    ],
    place: { field: 'settings.parameters' },
  });

export const unknownService = (name: string, files: readonly string[]) =>
  failure('unknown-service', {
    en: [
      `The service "${name}" is not defined in ${files.join(' or ')}.`,
      'Check its name and PGSERVICEFILE.',
    ],
    ru: [`Служба «${name}» не описана в ${files.join(' или ')}.`, 'Проверьте её имя и PGSERVICEFILE.'],
  });

export const badServiceLine = (file: string, line: number) =>
  failure('invalid-service-file', {
    en: [`Line ${line} of the service file ${file} is not a known keyword=value pair.`],
    ru: [`Строка ${line} файла служб ${file} не является известной парой ключ=значение.`],
    place: { file, line },
  });

export const exposedPasswordFile = (file: string) =>
  notice('password-file-ignored', {
    en: [`The password file ${file} was ignored, because other users can read it.`, 'Run chmod 600 on it.'],
    ru: [`Файл паролей ${file} пропущен: он доступен другим пользователям.`, 'Выполните для него chmod 600.'],
    place: { file },
  });

export function unknownConnection(typed: string) {
  // A mistyped URL, or libpq's keyword form, may hold a password.
  const name = /:.*@|password\s*=/is.test(typed) ? '…' : typed;
  return failure('unknown-connection', {
    en: [
      `There is no saved connection named "${name}".`,
      'Give a name that "plumline connections list" shows, or a URL such as postgres://user@host/database.',
    ],
    ru: [
      `Сохранённого подключения «${name}» нет.`,
      'Укажите имя из списка «plumline connections list» или адрес вида postgres://user@host/database.',
    ],
  });
}

export const nameTaken = (name: string) =>
  failure('connection-name-taken', {
    en: [`There is already a connection named "${name}".`, 'Choose another name.'],
    ru: [`Подключение «${name}» уже есть.`, 'Выберите другое имя.'],
    place: { field: 'name' },
  });

export const unfitName = () =>
  failure('invalid-connection-name', {
    en: [
      'A connection cannot be named "-" or a URL, nor have spaces at the ends of its name.',
      'Choose a short name, such as "warehouse".',
    ],
    ru: [
      'Имя подключения не может быть «-» или адресом, а также начинаться или кончаться пробелом.',
      'Выберите короткое имя, например «warehouse».',
    ],
    place: { field: 'name' },
  });
