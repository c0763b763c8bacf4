import { notice, type Notice, type Text } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';
import type { GpfdistAddress } from '../../gpfdist/endpoint';
import { hostAndPort } from '../../gpfdist/ip';
import type { Direction } from './cluster';

export const addressText = ({ scheme, host, port }: GpfdistAddress) =>
  `${scheme}://${hostAndPort(host, port)}`;

export const REASONS = {
  gpfdist: {
    en: 'The segments reach this machine, so the rows go between them in parallel and bypass the coordinator.',
    ru: 'Сегменты видят этот компьютер: строки идут параллельно, минуя координатор.',
  },
  small: {
    en: 'The data is small, so COPY is done before gpfdist would be set up.',
    ru: 'Данных мало: COPY закончит раньше, чем запустился бы gpfdist.',
  },
  ordered: {
    en: 'The query has ORDER BY, and only COPY keeps the order.',
    ru: 'В запросе есть ORDER BY, а порядок сохраняет только COPY.',
  },
  partitioned: {
    en: 'You asked for partitions, which are read by COPY.',
    ru: 'Вы задали деление на части, а части читаются через COPY.',
  },
  location: {
    en: 'The cluster reads the location itself, so no row crosses this machine.',
    ru: 'Кластер читает источник сам: строки не проходят через этот компьютер.',
  },
  impossible: (why: Text): Text => ({
    en: `gpfdist is not possible. ${why.en}`,
    ru: `gpfdist недоступен. ${why.ru}`,
  }),
};

export const fellBack = (cause: Notice): Notice => ({
  ...cause,
  ...notice('gpfdist-unavailable', {
    en: [
      `The rows go by COPY, through the coordinator, and not by gpfdist. ${cause.message.en}`,
      cause.hint?.en,
    ],
    ru: [`Строки пойдут через координатор (COPY), а не через gpfdist. ${cause.message.ru}`, cause.hint?.ru],
  }),
});

export function noGpfdistRight(role: string, ...directions: Direction[]) {
  const kinds = directions.map((direction) => (direction === 'in' ? 'readable' : 'writable'));
  const fix = kinds
    .map((kind) => `ALTER ROLE ${role} CREATEEXTTABLE(type='${kind}', protocol='gpfdist');`)
    .join('\n');
  const en = directions.map((direction) => (direction === 'in' ? 'loading' : 'reading')).join(' and ');
  const ru = directions.map((direction) => (direction === 'in' ? 'загрузки' : 'чтения')).join(' и ');
  return failure('gpfdist-no-right', {
    en: [
      `The role ${role} may not create ${kinds.join(' or ')} external tables, which ${en} by gpfdist needs.`,
      `Ask an administrator to run: ${fix}`,
    ],
    ru: [
      `Роли ${role} нельзя создавать внешние таблицы (${kinds.join(', ')}), нужные для ${ru} через gpfdist.`,
      `Попросите администратора выполнить: ${fix}`,
    ],
    place: { field: 'route' },
    fix,
  });
}

export const externalTableRefused = (reason: string) =>
  failure('gpfdist-no-right', {
    en: [
      `The server refused a temporary external table: ${reason}.`,
      'The role needs the TEMPORARY right on the database, and transactions that are not read-only.',
    ],
    ru: [
      `Сервер не дал создать временную внешнюю таблицу: ${reason}.`,
      'Роли нужно право TEMPORARY на базу, а транзакции не должны быть только для чтения.',
    ],
    place: { field: 'route' },
  });

/** `reason` is the server's; without one, the segments' calls went unanswered. */
export function segmentsCannotReach(
  address: GpfdistAddress,
  reason: string | undefined,
  hosts: readonly string[],
  ports?: string,
) {
  const from =
    hosts.length > 8 ? `${hosts.slice(0, 8).join(', ')} and the other segment hosts` : hosts.join(', ');
  return failure('gpfdist-unreachable', {
    en: [
      `The segments cannot reach this machine at ${addressText(address)}: ${reason ?? 'nothing came within a few seconds'}.`,
      `${address.reason.en} Choose an address that they can reach (--gpfdist-host, --gpfdist-nic), or have the firewall opened for fixed ports (--gpfdist-ports).`,
    ],
    ru: [
      `Сегменты не могут соединиться с этим компьютером по адресу ${addressText(address)}: ${reason ?? 'за несколько секунд ничего не пришло'}.`,
      `${address.reason.ru} Выберите доступный им адрес (--gpfdist-host, --gpfdist-nic) или попросите открыть в брандмауэре постоянные порты (--gpfdist-ports).`,
    ],
    place: { field: 'gpfdist.host' },
    fix: `Allow TCP from ${from} to ${address.host}, ports ${ports ?? '41000-42000'}`,
  });
}

export const orderNeedsCopy = () =>
  failure('route-unavailable', {
    en: [
      'The query has ORDER BY, and gpfdist does not keep the order of rows.',
      'Use --route copy or auto, or leave ORDER BY out.',
    ],
    ru: [
      'В запросе есть ORDER BY, а gpfdist не сохраняет порядок строк.',
      'Укажите --route copy или auto либо уберите ORDER BY.',
    ],
    place: { field: 'route' },
  });

type Obstacle =
  | { readonly kind: 'superuser'; readonly role: string }
  | { readonly kind: 'replicated' }
  | { readonly kind: 'absent'; readonly column: string }
  | { readonly kind: 'type'; readonly column: string; readonly type: string };

function describe(obstacle: Obstacle): Text {
  switch (obstacle.kind) {
    case 'superuser':
      return {
        en: `needs a superuser, and ${obstacle.role} is none`,
        ru: `доступен только суперпользователю, а ${obstacle.role} им не является`,
      };
    case 'replicated':
      return { en: 'cannot load a replicated table', ru: 'не загружает реплицированные таблицы' };
    case 'absent':
      return {
        en: `needs the distribution column ${obstacle.column} among the loaded ones`,
        ru: `требует загружать столбец распределения ${obstacle.column}`,
      };
    case 'type':
      return {
        en: `cannot hash the distribution column ${obstacle.column} of type ${obstacle.type}`,
        ru: `не умеет хешировать столбец распределения ${obstacle.column} типа ${obstacle.type}`,
      };
  }
}

export const onSegmentRefused = (obstacle: Obstacle) =>
  failure('route-unavailable', {
    en: [`The on-segment route ${describe(obstacle).en}.`, 'Use --route gpfdist or auto.'],
    ru: [`Маршрут on-segment ${describe(obstacle).ru}.`, 'Укажите --route gpfdist или auto.'],
    place: { field: 'route' },
  });

export const badStorage = (storage: string, compression: string) =>
  failure('invalid-spec', {
    en: [
      `${storage} storage cannot be compressed with ${compression}.`,
      'Compression needs row or column storage, and rle_type needs column.',
    ],
    ru: [
      `Хранение ${storage} не поддерживает сжатие ${compression}.`,
      'Для сжатия нужно хранение row или column, для rle_type — column.',
    ],
    place: { field: 'target.compression' },
  });

export const noReplicatedTables = (product: string) =>
  failure('invalid-spec', {
    en: [`${product} has no replicated tables.`, 'Distribute the table randomly or by columns.'],
    ru: [`В ${product} нет реплицированных таблиц.`, 'Распределите таблицу случайно или по столбцам.'],
    place: { field: 'target.distribution' },
  });

export const realDigits = (column: string) =>
  notice('real-digits', {
    en: [
      `Greenplum 5 prints 8 digits of a real, so values of ${column} that need 9 will change in their last bit.`,
      'Cast the column to float8 in --columns.',
    ],
    ru: [
      `Greenplum 5 выводит 8 цифр типа real, поэтому значения ${column}, которым нужно 9, изменятся в последнем бите.`,
      'Приведите столбец к float8 в --columns.',
    ],
  });
