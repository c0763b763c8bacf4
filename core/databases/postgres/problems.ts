import { notice, type Notice, type Place } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';

export const REASONS = {
  named: { en: 'You chose this route.', ru: 'Этот маршрут выбрали вы.' },
  copy: {
    en: 'COPY is the fastest way in and out of PostgreSQL.',
    ru: 'COPY — самый быстрый путь для PostgreSQL.',
  },
  insert: {
    en: 'The target is a view or has row security, so it takes no COPY.',
    ru: 'Приёмник — представление или таблица с защитой строк: COPY для него недоступен.',
  },
};

/** The server's own words, under a code and a hint for the kinds that call for one. */
export function serverSaid(sqlState: string, reason: string, hint: string | undefined, place: Place): Notice {
  const en = place.segment === undefined ? reason : `Segment ${place.segment}: ${reason}`;
  const ru = place.segment === undefined ? reason : `Сегмент ${place.segment}: ${reason}`;
  if (sqlState === '55P03') {
    return notice('table-locked', {
      en: [`Someone else holds a lock on the table: ${en}`, 'Run again when their transaction has ended.'],
      ru: [`Таблицу заблокировал другой сеанс: ${ru}`, 'Повторите, когда его транзакция завершится.'],
      place,
    });
  }
  if (sqlState === '42501') {
    return notice('permission-denied', {
      en: [en, 'Ask the owner or an administrator for this right.'],
      ru: [ru, 'Попросите это право у владельца или администратора.'],
      place,
    });
  }
  if (sqlState === '25006') {
    return notice('read-only', {
      en: [en, 'Previews, queries and read-only servers cannot write.'],
      ru: [ru, 'Просмотр, запросы и серверы только для чтения не могут изменять данные.'],
      place,
    });
  }
  return notice('database-error', {
    en: [
      `${en} (SQLSTATE ${sqlState})`,
      hint ?? "These are the server's own words; mend what they name and run again.",
    ],
    ru: [`${ru} (SQLSTATE ${sqlState})`, hint ?? 'Это ответ сервера: исправьте названное в нём и повторите.'],
    place,
  });
}

export const tlsFailed = (address: string, reason: string) =>
  failure('tls-failed', {
    en: [
      `TLS with ${address} failed: ${reason}.`,
      'Check the sslmode, the root certificate and the host name.',
    ],
    ru: [
      `Не удалось установить TLS с ${address}: ${reason}.`,
      'Проверьте sslmode, корневой сертификат и имя хоста.',
    ],
  });

export const unknownType = (typed: string) =>
  failure('unknown-type', {
    en: [
      `"${typed}" is not a column type on this server.`,
      'Write a type such as text, bigint or numeric(12,2).',
    ],
    ru: [
      `«${typed}» — не тип столбца на этом сервере.`,
      'Укажите тип, например text, bigint или numeric(12,2).',
    ],
    place: { field: 'mapping', value: typed },
  });

export const noSchema = (table: string) =>
  failure('schema-not-found', {
    en: [`There is no table ${table}, and the role has no default schema.`, 'Write schema.table.'],
    ru: [`Таблицы ${table} нет, а у роли нет схемы по умолчанию.`, 'Пишите «схема.таблица».'],
  });

export const missingSchema = (schema: string) =>
  failure('schema-not-found', {
    en: [`There is no schema ${schema}.`, 'Check the spelling, or create it.'],
    ru: [`Схемы ${schema} нет.`, 'Проверьте написание или создайте её.'],
    place: { field: 'target.table' },
    fix: `CREATE SCHEMA ${schema};`,
  });

export const lacksRight = (role: string, rights: string, object: string) =>
  failure('permission-denied', {
    en: [
      `Permission denied: ${role} lacks ${rights} on ${object}.`,
      `Ask for: GRANT ${rights} ON ${object} TO ${role};`,
    ],
    ru: [
      `У роли ${role} нет права ${rights} на ${object}.`,
      `Попросите: GRANT ${rights} ON ${object} TO ${role};`,
    ],
    place: { field: 'target.table' },
    fix: `GRANT ${rights} ON ${object} TO ${role};`,
  });

export const createsNowhere = (role: string) =>
  notice('permission-denied', {
    en: [
      `${role} cannot create tables in any schema.`,
      'Reading, and loading into existing tables, do not need that.',
    ],
    ru: [
      `Роль ${role} не может создавать таблицы ни в одной схеме.`,
      'Для чтения и загрузки в готовые таблицы это не нужно.',
    ],
    fix: `GRANT CREATE ON SCHEMA public TO ${role};`,
  });

const KINDS_RU: Record<string, string> = {
  view: 'представление',
  materialized: 'материализованное представление',
  external: 'внешняя таблица',
};

export const notReplaceable = (table: string, kind: string, mode: string) =>
  failure('not-a-table', {
    en: [
      `${table} is not an ordinary table (${kind}), so ${mode} cannot apply to it.`,
      'Choose another target or mode.',
    ],
    ru: [`${table} — ${KINDS_RU[kind]}: режим ${mode} неприменим.`, 'Выберите другую таблицу или режим.'],
    place: { field: 'target.ifExists' },
  });

export const hasDependents = (table: string, dependents: readonly string[]) =>
  failure('table-has-dependents', {
    en: [
      `${table} cannot be replaced, because these depend on it: ${dependents.join(', ')}.`,
      'Use --if-exists truncate, which keeps the table and its views.',
    ],
    ru: [
      `${table} нельзя пересоздать: от неё зависят ${dependents.join(', ')}.`,
      'Укажите --if-exists truncate: таблица и её представления сохранятся.',
    ],
    place: { field: 'target.ifExists' },
  });

const PARTS_RU = {
  grants: 'права',
  indexes: 'индексы',
  constraints: 'ограничения',
  triggers: 'триггеры',
  partitions: 'секции',
};

export function replaceDrops(
  table: string,
  lost: Readonly<Record<keyof typeof PARTS_RU, readonly string[]>>,
) {
  const parts = (Object.keys(PARTS_RU) as (keyof typeof PARTS_RU)[]).filter((part) => lost[part].length > 0);
  const list = (word: (part: keyof typeof PARTS_RU) => string) =>
    parts.map((part) => `${word(part)} (${lost[part].join(', ')})`).join(', ');
  return notice('replace-drops', {
    en: [
      `Replacing ${table} also drops its ${list((part) => part)}.`,
      'Use --if-exists truncate to keep them.',
    ],
    ru: [
      `Вместе с ${table} исчезнут её ${list((part) => PARTS_RU[part])}.`,
      'Чтобы сохранить их, укажите --if-exists truncate.',
    ],
    place: { field: 'target.ifExists' },
  });
}

export const copyRefused = () =>
  failure('route-unavailable', {
    en: [REASONS.insert.en, 'Use --route insert, or auto.'],
    ru: [REASONS.insert.ru, 'Укажите --route insert или auto.'],
    place: { field: 'route' },
  });

export const commitRefused = () =>
  failure('commit-refused', {
    en: [
      'The server rolled the transaction back instead of committing it.',
      "Look in the server's log, then run again.",
    ],
    ru: ['Сервер откатил транзакцию вместо фиксации.', 'Посмотрите журнал сервера и запустите снова.'],
  });

const NOT_SPLIT = {
  order: {
    en: ['The query has ORDER BY, so it is read in one statement and keeps its order.'],
    ru: ['В запросе есть ORDER BY: он читается одним оператором и сохраняет порядок.'],
  },
  join: {
    en: [
      'The source holds a join, a limit or a window that each partition would evaluate again, so it is read in one statement.',
    ],
    ru: [
      'В источнике есть соединение, LIMIT или оконная функция: каждая часть вычисляла бы их заново, поэтому он читается одним оператором.',
    ],
  },
  column: {
    en: [
      'This source is too small or cannot be split without a column, so it is read in one statement.',
      'Name one with --partition-column.',
    ],
    ru: [
      'Источник слишком мал или не делится без столбца, поэтому читается одним оператором.',
      'Укажите столбец в --partition-column.',
    ],
  },
  gpfdist: {
    en: ['gpfdist reads all segments in parallel over one connection, so partitions are not used.'],
    ru: ['gpfdist читает все сегменты параллельно через одно соединение: деление на части не нужно.'],
  },
} as const;
export type NotSplitReason = keyof typeof NOT_SPLIT;

export const notSplit = (reason: NotSplitReason) =>
  notice('not-partitioned', { ...NOT_SPLIT[reason], place: { field: 'source.partitions' } });
