import { notice, type Place } from '../errors/notice';
import { failure } from '../errors/plumline-error';
import type { Route } from './options';

export const unreachable = (address: string, reason: string) =>
  failure('unreachable', {
    en: [`Cannot reach ${address}: ${reason}.`, 'Check the host and the port, and your VPN if you need one.'],
    ru: [`Нет связи с ${address}: ${reason}.`, 'Проверьте хост, порт и VPN, если он нужен.'],
  });

export const loginFailed = (name: string, reason: string) =>
  failure('login-failed', {
    en: [`${name} refused the login: ${reason}.`, 'Check the user, the password and the database.'],
    ru: [`${name} отклоняет вход: ${reason}.`, 'Проверьте пользователя, пароль и имя базы.'],
  });

/** `place.value` is the connection, so that an interface can ask for its password. */
export const passwordRequired = (name: string) =>
  failure('password-required', {
    en: [`${name} needs a password.`, 'Save it with the connection, or put it in the password file.'],
    ru: [`Для ${name} нужен пароль.`, 'Сохраните его в подключении или запишите в файл паролей.'],
    place: { field: 'password', value: name },
  });

export const tooManyConnections = (name: string, reason: string) =>
  failure('too-many-connections', {
    en: [`${name} has no free connection: ${reason}.`, 'Close other sessions, or try again later.'],
    ru: [`У ${name} нет свободных соединений: ${reason}.`, 'Закройте другие сеансы или повторите позже.'],
  });

export const connectionLost = (name: string, reason: string) =>
  failure('connection-lost', {
    en: [
      `The connection to ${name} was lost: ${reason}.`,
      'Check the network and the server, then run again.',
    ],
    ru: [`Соединение с ${name} потеряно: ${reason}.`, 'Проверьте сеть и сервер и запустите снова.'],
  });

export const readOnlyConnection = (name: string) =>
  failure('read-only', {
    en: [`The connection ${name} is read-only.`, 'Choose another target, or allow writing in its settings.'],
    ru: [
      `Подключение ${name} — только для чтения.`,
      'Выберите другое или разрешите запись в его настройках.',
    ],
    place: { field: 'target.connection' },
  });

export const notAQuery = (field?: string) =>
  failure('not-a-query', {
    en: ['Only one statement that reads can run here.', 'Write a single SELECT.'],
    ru: ['Здесь можно выполнить только один читающий запрос.', 'Напишите один SELECT.'],
    place: { field },
  });

export const brokenSql = (sql: string, field?: string) =>
  failure('bad-sql', {
    en: [`This SQL has a semicolon, or an unpaired bracket or quote: ${sql}`, 'Write one whole expression.'],
    ru: [`В этом SQL есть «;» либо непарная скобка или кавычка: ${sql}`, 'Напишите одно целое выражение.'],
    place: { field },
  });

export const badTableName = (typed: string) =>
  failure('bad-table-name', {
    en: [
      `"${typed}" is not a table name.`,
      'Write table or schema.table, with double quotes around a part that holds a dot.',
    ],
    ru: [
      `«${typed}» — не имя таблицы.`,
      'Пишите «таблица» или «схема.таблица»; часть с точкой заключите в двойные кавычки.',
    ],
  });

export const nameTooLong = (name: string, maxBytes: number) =>
  failure('name-too-long', {
    en: [
      `The name "${name}" is longer than the ${maxBytes} bytes that the server keeps.`,
      'Choose a shorter one.',
    ],
    ru: [`Имя «${name}» длиннее ${maxBytes} байт, которые хранит сервер.`, 'Выберите имя короче.'],
  });

export const tableNotFound = (table: string, field?: string) =>
  failure('table-not-found', {
    en: [
      `There is no table or view ${table}.`,
      'Check the schema and the spelling; double quotes keep capitals.',
    ],
    ru: [
      `Нет таблицы или представления ${table}.`,
      'Проверьте схему и написание; двойные кавычки сохраняют регистр.',
    ],
    place: { field },
  });

export const columnNotFound = (name: string, among: readonly string[], field: string) =>
  failure('column-not-found', {
    en: [`There is no column "${name}".`, `Choose among: ${among.join(', ')}.`],
    ru: [`Столбца «${name}» нет.`, `Выберите из: ${among.join(', ')}.`],
    place: { column: name, field },
  });

export const routeUnavailable = (route: Route, product: string, routes: readonly Route[]) =>
  failure('route-unavailable', {
    en: [`${product} has no ${route} route in this direction.`, `Use auto, ${routes.join(', ')}.`],
    ru: [`У ${product} нет маршрута ${route} в этом направлении.`, `Доступны: auto, ${routes.join(', ')}.`],
    place: { field: 'route' },
  });

export const countMismatch = (sent: number, taken: number) =>
  failure('count-mismatch', {
    en: [
      `The counts differ: ${sent} rows were sent and ${taken} arrived, so nothing was published.`,
      'Look for a trigger or a rule on the target that drops or redirects rows.',
    ],
    ru: [
      `Число строк не сходится: отправлено ${sent}, принято ${taken}, поэтому ничего не записано.`,
      'Проверьте, нет ли у таблицы триггера или правила, которые отбрасывают или перенаправляют строки.',
    ],
  });

export const keyRequired = (table: string) =>
  failure('key-required', {
    en: [`An upsert needs a key, and ${table} has no primary key.`, 'Name the key columns with --key.'],
    ru: [`Для upsert нужен ключ, а у ${table} нет первичного ключа.`, 'Укажите столбцы ключа в --key.'],
    place: { field: 'target.key' },
  });

/** `examples` are such as `(7, a) × 3`. */
export const repeatedKeys = (key: readonly string[], count: number, examples: readonly string[]) =>
  failure('repeated-keys', {
    en: [
      `The key (${key.join(', ')}) is repeated in the input: ${examples.join(', ')}. Repeated keys in all: ${count}.`,
      'Keep one row for each key, or choose a key that tells the rows apart.',
    ],
    ru: [
      `Ключ (${key.join(', ')}) повторяется во входных данных: ${examples.join(', ')}. Всего таких ключей: ${count}.`,
      'Оставьте по одной строке на ключ или выберите ключ, который различает строки.',
    ],
    place: { field: 'target.key' },
  });

export const unfitPartitionColumn = (column: string, mode: string, type: string) =>
  failure('partition-column', {
    en: [
      `The column ${column} has type ${type}, which the ${mode} mode cannot split.`,
      'Use --partition-mode hash, which takes any type.',
    ],
    ru: [
      `Столбец ${column} имеет тип ${type}: режим ${mode} для него не годится.`,
      'Укажите --partition-mode hash: он принимает любой тип.',
    ],
    place: { column, field: 'source.partitions.column' },
  });

export const noSharedSnapshot = (product: string) =>
  notice('no-shared-snapshot', {
    en: [
      `${product} cannot share one snapshot among connections: a row changed during the read may be missed or read twice.`,
      'Use --max-connections 1 if the table is being written to.',
    ],
    ru: [
      `${product} не даёт соединениям общий снимок: строка, изменённая во время чтения, может пропасть или повториться.`,
      'Если в таблицу идёт запись, укажите --max-connections 1.',
    ],
  });

/** `row` counts from 1 among the rows read, and stands in for the line when the source is no file. */
export function rowRefused(place: Place, row: number, reason: string) {
  const { file, sheet, line, column, value } = place;
  const shown = value !== undefined && value.length > 80 ? `${value.slice(0, 80)}…` : value;
  const at = (words: readonly [sheet: string, line: string, row: string, column: string, value: string]) =>
    [
      file,
      sheet !== undefined && `${words[0]} ${sheet}`,
      line === undefined ? `${words[2]} ${row}` : `${words[1]} ${line}`,
      column !== undefined && `${words[3]} ${column}`,
      shown !== undefined && `${words[4]} "${shown}"`,
    ]
      .filter(Boolean)
      .join(', ');
  return notice('row-refused', {
    en: [
      `${at(['sheet', 'line', 'Row', 'column', 'value'])}: ${reason}`,
      'Mend the row, or set bad rows aside with --max-rejects.',
    ],
    ru: [
      `${at(['лист', 'строка', 'Строка', 'столбец', 'значение'])}: ${reason}`,
      'Исправьте строку или откладывайте плохие строки с помощью --max-rejects.',
    ],
    place: { ...place, value: shown },
  });
}
