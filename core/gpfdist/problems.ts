import { codeOf, failure } from '../errors/plumline-error';

const HOST = { field: 'gpfdist.host' };
const PORTS = { field: 'gpfdist.ports' };

export function invalidPorts(part: string) {
  return failure('gpfdist-ports-invalid', {
    en: [
      `"${part}" is not a port or a rising range of ports between 1 and 65535.`,
      'Write ports and ranges with commas between them, such as 41000-42000,43000.',
    ],
    ru: [
      `«${part}» — не порт и не возрастающий диапазон портов от 1 до 65535.`,
      'Перечислите порты и диапазоны через запятую, например 41000-42000,43000.',
    ],
    place: { ...PORTS, value: part },
  });
}

export function portsBusy(ports: readonly number[]) {
  const list = ports.length > 3 ? `${ports[0]} … ${ports.at(-1)}` : ports.join(', ') || '1024 … 65535';
  return failure('gpfdist-ports-busy', {
    en: [
      `No port for gpfdist is free: every one allowed (${list}) is in use or not permitted.`,
      'Allow more ports, or stop the program that holds them.',
    ],
    ru: [
      `Нет свободного порта для gpfdist: все разрешённые (${list}) заняты или недоступны.`,
      'Разрешите больше портов или остановите программу, которая их занимает.',
    ],
    place: PORTS,
  });
}

export function cannotListen(addresses: readonly string[], cause: unknown) {
  const where = `${addresses.join(', ')} (${codeOf(cause) ?? 'EADDRNOTAVAIL'})`;
  return failure(
    'gpfdist-cannot-listen',
    {
      en: [
        `gpfdist cannot listen on ${where}.`,
        'Check that the network is up, or choose another interface.',
      ],
      ru: [
        `gpfdist не может принимать соединения на ${where}.`,
        'Проверьте подключение к сети или выберите другой интерфейс.',
      ],
      place: HOST,
    },
    cause,
  );
}

/** A variable's value is not quoted: the wrong variable may hold a secret. */
export function invalidHost(typed: string, variable?: string) {
  return failure('gpfdist-host-invalid', {
    en: [
      `${variable ? `The value of ${variable}` : `"${typed}"`} is not an address or host name that segments can call.`,
      'Give only the IP address or the host name, with no scheme or port.',
    ],
    ru: [
      `${variable ? `Значение ${variable}` : `«${typed}»`} — не адрес и не имя узла, к которому могут обратиться сегменты.`,
      'Укажите только IP-адрес или имя узла, без схемы и порта.',
    ],
    place: HOST,
  });
}

export function variableNotSet(name: string) {
  return failure('gpfdist-variable-unset', {
    en: [
      `The environment variable ${name}, which should hold the gpfdist address, is not set.`,
      'Set it before Plumline starts, or choose another host mode.',
    ],
    ru: [
      `Не задана переменная окружения ${name}, в которой должен быть адрес gpfdist.`,
      'Задайте её до запуска Plumline или выберите другой способ определения адреса.',
    ],
    place: HOST,
  });
}

export function unknownInterface(name: string, known: readonly string[]) {
  return failure('gpfdist-interface-unknown', {
    en: [
      `The network interface "${name}" does not exist or has no address.`,
      `If it is a VPN, connect it. The interfaces now up: ${known.join(', ')}.`,
    ],
    ru: [
      `Сетевой интерфейс «${name}» не существует или не имеет адреса.`,
      `Если это VPN, подключите его. Сейчас доступны: ${known.join(', ')}.`,
    ],
    place: HOST,
  });
}

export function noAddress() {
  return failure('gpfdist-no-address', {
    en: [
      'The segments are on other machines, and this one has no address that they could call.',
      'Connect to the network, type the address, or carry gpfdist through an SSH tunnel.',
    ],
    ru: [
      'Сегменты находятся на других машинах, а у этого компьютера нет адреса, доступного им.',
      'Подключитесь к сети, укажите адрес вручную или пробросьте gpfdist через SSH-туннель.',
    ],
    place: HOST,
  });
}

export function secondScan(segment: number) {
  return failure('gpfdist-second-scan', {
    en: [
      `Segment ${segment} began a second pass over rows that can be streamed only once.`,
      'Run the transfer again; if this repeats, use the copy route.',
    ],
    ru: [
      `Сегмент ${segment} начал второй проход по строкам, которые можно передать только один раз.`,
      'Запустите перенос ещё раз; если ошибка повторится, выберите маршрут copy.',
    ],
    place: { segment },
  });
}

export function blockMissing(segment: number, expected: number, got: number) {
  return failure('gpfdist-block-missing', {
    en: [
      `Block ${expected} of segment ${segment} never arrived: its next request was numbered ${got}.`,
      'Run the transfer again; if this repeats, look for a proxy between the cluster and this machine.',
    ],
    ru: [
      `Блок ${expected} от сегмента ${segment} не получен: следующий запрос пришёл с номером ${got}.`,
      'Запустите перенос ещё раз; если ошибка повторится, проверьте, нет ли прокси между кластером и этим компьютером.',
    ],
    place: { segment },
  });
}

export function unloadClosed() {
  return failure('gpfdist-closed', {
    en: ['The read was stopped before the segments had sent all their rows.'],
    ru: ['Чтение остановлено до того, как сегменты передали все строки.'],
  });
}
