import { notice, type Text } from '../errors/notice';
import { failure } from '../errors/plumline-error';
import { headroom, MANY_CONNECTIONS, TOO_MANY_CONNECTIONS } from './allowance';
import type { ServerLimits } from './limits';

const place = { field: 'maxConnections' };

export function describeLimits({ server, role, database }: ServerLimits, cap?: number): Text {
  const parts = [
    server && {
      en: `server: ${server.used} of ${server.max} in use, ${server.reserved + headroom(server.max)} left for others`,
      ru: `сервер: занято ${server.used} из ${server.max}, другим оставлено ${server.reserved + headroom(server.max)}`,
    },
    role && { en: `role: ${role.used} of ${role.max}`, ru: `роль: ${role.used} из ${role.max}` },
    database && {
      en: `database: ${database.used} of ${database.max}`,
      ru: `база: ${database.used} из ${database.max}`,
    },
    cap === undefined ? undefined : { en: `your cap: ${cap}`, ru: `ваш предел: ${cap}` },
  ].filter((part) => part !== undefined);
  if (parts.length === 0) return { en: 'the server states no limit', ru: 'сервер не сообщает предела' };
  return { en: parts.map((part) => part.en).join('; '), ru: parts.map((part) => part.ru).join('; ') };
}

export const connectionsLowered = (wanted: number, granted: number, limits: Text) =>
  notice('connections-lowered', {
    en: [
      `The read wants ${wanted} connections and gets ${granted} (${limits.en}).`,
      'All rows are still read, in turns.',
    ],
    ru: [
      `Нужно соединений: ${wanted}, выделено: ${granted} (${limits.ru}).`,
      'Все строки будут прочитаны, но по очереди.',
    ],
    place,
  });

export const serverFull = (server: string) =>
  notice('connections-lowered', {
    en: [`${server} has too many connections, so the read goes on with fewer than planned.`],
    ru: [`На ${server} слишком много соединений: чтение продолжится с меньшим их числом.`],
  });

export const partitionsTakeTurns = (partitions: number, connections: number) =>
  notice('partitions-take-turns', {
    en: [
      `${partitions} partitions will take turns on ${connections} connections.`,
      'Set --max-connections to change that.',
    ],
    ru: [
      `Частей: ${partitions}, соединений для них: ${connections}.`,
      'Число соединений задаёт --max-connections.',
    ],
    place,
  });

export const manyConnections = (count: number) =>
  notice('many-connections', {
    en: [
      `${count} connections is more than ${MANY_CONNECTIONS}, and may slow the server for everyone.`,
      'Even 100 GB seldom needs more than 30.',
    ],
    ru: [
      `Запрошено соединений: ${count}. Больше ${MANY_CONNECTIONS} могут замедлить сервер для всех.`,
      'Даже для 100 ГБ редко нужно больше 30.',
    ],
    place,
  });

export const absurdConnections = (count: number) =>
  failure('connections-refused', {
    en: [
      `${count} connections could lock other people out of the server; ${TOO_MANY_CONNECTIONS} or more are refused.`,
      `Give --max-connections ${MANY_CONNECTIONS} or fewer. Any number of partitions can share them.`,
    ],
    ru: [
      `Запрошено соединений: ${count}. Это может лишить доступа остальных; ${TOO_MANY_CONNECTIONS} и больше не допускается.`,
      `Укажите в --max-connections не больше ${MANY_CONNECTIONS}: частей при этом может быть сколько угодно.`,
    ],
    place,
  });

export const endsTakeTurns = (server: string) =>
  notice('one-connection', {
    en: [
      `Only one connection to ${server} can be open, so the rows will wait in a temporary file between reading and writing.`,
    ],
    ru: [
      `К ${server} можно открыть лишь одно соединение: между чтением и записью строки полежат во временном файле.`,
    ],
  });
