import type { Text } from '../errors/notice';

/** Why a host was chosen, for the plan and the connection form. */
export const REASONS = {
  socket: {
    en: 'The address from which this machine reaches the coordinator.',
    ru: 'Адрес, с которого этот компьютер обращается к координатору.',
  },
  sameMachine: { en: 'The cluster runs on this machine.', ru: 'Кластер работает на этом компьютере.' },
  likeliest: (name: string) => ({
    en: `The segments are on other machines, and ${name} is the likeliest interface to reach them.`,
    ru: `Сегменты находятся на других машинах, и вероятнее всего к ним ведёт интерфейс ${name}.`,
  }),
  typed: { en: 'The address given in the settings.', ru: 'Адрес, указанный в настройках.' },
  variable: (name: string) => ({
    en: `The value of the environment variable ${name}.`,
    ru: `Значение переменной окружения ${name}.`,
  }),
  interface: (name: string) => ({
    en: `The address of the interface ${name}.`,
    ru: `Адрес интерфейса ${name}.`,
  }),
  hostname: { en: "This machine's host name.", ru: 'Имя этого компьютера.' },
  carried: {
    en: 'A port on the SSH host, carried back through the tunnel.',
    ru: 'Порт на SSH-сервере, проброшенный обратно через туннель.',
  },
  carriedWide: {
    en: 'A port on the SSH host, carried back through the tunnel. Segments reach it only if that host has "GatewayPorts clientspecified" in its sshd_config.',
    ru: 'Порт на SSH-сервере, проброшенный обратно через туннель. Сегментам он доступен, только если в sshd_config этого сервера задано «GatewayPorts clientspecified».',
  },
} satisfies Record<string, Text | ((name: string) => Text)>;
