import { notice, type Notice, type Text } from '../errors/notice';
import { failure } from '../errors/plumline-error';

type Kind = 'connection' | 'transfer' | 'mark';

const KINDS: Record<Kind, Text> = {
  connection: { en: 'connection', ru: 'Подключение' },
  transfer: { en: 'saved transfer', ru: 'Сохранённый перенос' },
  mark: { en: 'mark', ru: 'Отметка' },
};
const CHOOSE = { en: 'Give the path of the file or its folder.', ru: 'Укажите путь к файлу или его папке.' };

export const pathNeeded = () =>
  failure('invalid-spec', {
    en: ['A gpload control file has no usual place.', 'Give its path.'],
    ru: ['У управляющего файла gpload нет стандартного места.', 'Укажите путь к нему.'],
    place: { field: 'path' },
  });

export const notFound = (file: string) =>
  failure('import-not-found', {
    en: [`There is nothing at ${file}.`, CHOOSE.en],
    ru: [`По пути ${file} ничего нет.`, CHOOSE.ru],
    place: { file },
  });

export const nothingThere = (file: string, tool: string) =>
  failure('import-not-found', {
    en: [`The folder ${file} holds no files of ${tool}.`, CHOOSE.en],
    ru: [`В папке ${file} нет файлов ${tool}.`, CHOOSE.ru],
    place: { file },
  });

export const unreadable = (file: string, reason: string) =>
  failure('import-unreadable', {
    en: [`${file} cannot be read: ${reason}.`, 'Check that it is a file and that you may read it.'],
    ru: [`Не удаётся прочитать ${file}: ${reason}.`, 'Проверьте, что это файл и что он доступен для чтения.'],
    place: { file },
  });

export const tooLarge = (file: string, limit: number) =>
  failure('import-unreadable', {
    en: [`${file} is larger than ${limit >> 20} MB, which no settings file is.`, 'Check the path.'],
    ru: [`Файл ${file} больше ${limit >> 20} МБ: это не файл настроек.`, 'Проверьте путь.'],
    place: { file },
  });

export const notUnicode = (file: string) =>
  failure('import-unreadable', {
    en: [`${file} is not UTF-8 text.`, 'Save it as UTF-8 and import it again.'],
    ru: [`Файл ${file} — не текст в UTF-8.`, 'Сохраните его в UTF-8 и повторите импорт.'],
    place: { file },
  });

export const malformed = (file: string, language: 'JSON' | 'YAML', line?: number) =>
  failure('import-malformed', {
    en: [
      `${file} is not valid ${language}${line ? `: see line ${line}` : ''}.`,
      'Mend it and import it again.',
    ],
    ru: [
      `В файле ${file} ошибка ${language}${line ? ` в строке ${line}` : ''}.`,
      'Исправьте её и повторите импорт.',
    ],
    place: { file, line },
  });

export const notOfTool = (file: string, tool: string) =>
  failure('import-malformed', {
    en: [`${file} does not look like a file of ${tool}.`, 'Check the path, and which tool you chose.'],
    ru: [`${file} не похож на файл ${tool}.`, 'Проверьте путь и выбранную программу.'],
    place: { file },
  });

export const alreadyThere = (kind: Kind, name: string) =>
  notice('import-already-there', {
    en: [`You already have the ${KINDS[kind].en} "${name}", just the same.`],
    ru: [`${KINDS[kind].ru} «${name}» уже есть, и отличий нет.`],
  });

export const nameTaken = (kind: Kind, name: string) =>
  notice('import-name-taken', {
    en: [
      `You already have a different ${KINDS[kind].en} named "${name}"; it was left as it is.`,
      `To take the imported one, ${kind === 'mark' ? 'reset' : 'rename or remove'} yours and import again.`,
    ],
    ru: [
      `${KINDS[kind].ru} с именем «${name}» уже есть и отличается; ничего не изменено.`,
      `Чтобы взять данные из файла, ${kind === 'mark' ? 'сбросьте отметку' : 'освободите имя'} и повторите импорт.`,
    ],
  });

export const otherEngine = (name: string, driver: string) =>
  notice('import-other-engine', {
    en: [`"${name}" was not imported: its driver (${driver}) is not for PostgreSQL, Greenplum or Teradata.`],
    ru: [
      `Подключение «${name}» не импортировано: его драйвер (${driver}) — не PostgreSQL, Greenplum или Teradata.`,
    ],
  });

export const badConnection = (name: string, setting: string) =>
  notice('import-bad-connection', {
    en: [
      `"${name}" was not imported: its ${setting} is missing or not valid.`,
      'Add the connection by hand.',
    ],
    ru: [
      `Подключение «${name}» не импортировано: параметр ${setting} не задан или неверен.`,
      'Добавьте его вручную.',
    ],
  });

export const refused = (name: string, { message }: Notice) =>
  notice('import-refused', {
    en: [`"${name}" was not imported. ${message.en}`],
    ru: [`Не удалось импортировать «${name}». ${message.ru}`],
  });

export const anyHost = (file: string, line: number) =>
  notice('import-any-host', {
    en: [`Line ${line} stands for any host, so it makes no connection.`],
    ru: [`Строка ${line} относится к любому серверу, поэтому подключение не создано.`],
    place: { file, line },
  });

export const lineLeft = (file: string, line: number) =>
  notice('import-line-left', {
    en: [`Line ${line} of ${file} was not understood and was left out.`],
    ru: [`Строка ${line} файла ${file} не распознана и пропущена.`],
    place: { file, line },
  });

export const userEncrypted = (name: string) =>
  notice('import-user-missing', {
    en: [`"${name}" has no user name: DBeaver keeps it encrypted.`, 'Open the connection and enter it.'],
    ru: [
      `У подключения «${name}» нет имени пользователя: DBeaver его шифрует.`,
      'Откройте подключение и введите имя.',
    ],
  });

export const sshUserGuessed = (name: string, user: string) =>
  notice('import-user-missing', {
    en: [
      `The SSH user of "${name}" is set to ${user}: DBeaver keeps the real one encrypted.`,
      'Change it in the connection if it is another.',
    ],
    ru: [
      `Пользователем SSH для «${name}» указан ${user}: настоящее имя DBeaver шифрует.`,
      'Если оно другое, исправьте его в подключении.',
    ],
  });

export const passwordLeft = (name: string) =>
  notice('import-password-left', {
    en: [
      `The password of "${name}" was not copied.`,
      'Enter it when asked, or keep it in the password file.',
    ],
    ru: [`Пароль для «${name}» не скопирован.`, 'Введите его по запросу или храните в файле паролей.'],
  });

export const settingLeft = (name: string, setting: string) =>
  notice('import-setting-left', {
    en: [`The setting ${setting} of "${name}" has no equivalent and was left out.`],
    ru: [`У параметра ${setting} подключения «${name}» нет аналога, он пропущен.`],
  });

export const markKind = (name: string, type: string) =>
  notice('import-mark-skipped', {
    en: [
      `The mark "${name}" was not imported: its type, ${type}, is not an integer, date or timestamp column.`,
    ],
    ru: [`Отметка «${name}» не импортирована: её тип ${type} — не целое число, дата или метка времени.`],
  });

export const markIncomplete = (name: string) =>
  notice('import-mark-skipped', {
    en: [`The mark "${name}" was not imported: it has no value, table or expression yet.`],
    ru: [`Отметка «${name}» не импортирована: у неё ещё нет значения, таблицы или выражения.`],
  });

export const markValue = (name: string, value: string, type: string) =>
  notice('import-mark-skipped', {
    en: [`The mark "${name}" was not imported: "${value}" is not a valid ${type}.`],
    ru: [`Отметка «${name}» не импортирована: «${value}» — не значение типа ${type}.`],
    place: { value },
  });
