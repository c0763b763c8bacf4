import { codeOf, failure, messageOf } from '../../errors/plumline-error';
import { hostAndPort } from '../../gpfdist/ip';
import type { Destination, Hop } from './hop';

const nameOf = ({ host, port }: Destination) => hostAndPort(host, port);

export function unreachable(hop: Hop, cause: unknown) {
  const why = codeOf(cause) ?? messageOf(cause);
  return failure(
    'ssh-unreachable',
    {
      en: [`Cannot reach the SSH host ${nameOf(hop)} (${why}).`, 'Check its name and port, and your VPN.'],
      ru: [
        `Нет связи с SSH-сервером ${nameOf(hop)} (${why}).`,
        'Проверьте его имя, порт и подключение к VPN.',
      ],
      place: { field: `${hop.section}.host` },
    },
    cause,
  );
}

export function hostUnknown(hop: Hop, fingerprint: string) {
  return failure('ssh-host-unknown', {
    en: [
      `The SSH host ${nameOf(hop)} is not known yet. Its key's fingerprint is ${fingerprint}.`,
      "Compare it with the one your administrator gives you, then accept it as the connection's host key.",
    ],
    ru: [
      `SSH-сервер ${nameOf(hop)} пока неизвестен. Отпечаток его ключа: ${fingerprint}.`,
      'Сверьте отпечаток с полученным от администратора и примите его как ключ сервера в настройках подключения.',
    ],
    place: { field: `${hop.section}.hostKey`, value: fingerprint },
  });
}

export function hostChanged(hop: Hop, fingerprint: string) {
  return failure('ssh-host-changed', {
    en: [
      `The SSH host ${nameOf(hop)} shows a key that is revoked or is not the trusted one: ${fingerprint}.`,
      'Someone may be intercepting the connection. Trust the new key only if your administrator confirms it.',
    ],
    ru: [
      `SSH-сервер ${nameOf(hop)} предъявил отозванный ключ или не тот, которому вы доверяете: ${fingerprint}.`,
      'Возможно, соединение перехватывают. Принимайте новый ключ, только если его подтвердит администратор.',
    ],
    place: { field: `${hop.section}.hostKey`, value: fingerprint },
  });
}

export function passwordRequired(hop: Hop) {
  return failure('ssh-password-required', {
    en: [`The SSH host ${nameOf(hop)} needs the password of ${hop.user}.`, 'Enter it, or log in with a key.'],
    ru: [
      `Для SSH-сервера ${nameOf(hop)} нужен пароль пользователя ${hop.user}.`,
      'Введите его или войдите по ключу.',
    ],
    place: { field: `${hop.section}.auth` },
  });
}

export function loginFailed(hop: Hop) {
  const { en, ru } = {
    password: { en: 'the password', ru: 'пароль' },
    key: { en: 'the key', ru: 'ключ' },
    agent: { en: "the agent's keys", ru: 'ключи агента' },
  }[hop.auth];
  return failure('ssh-login-failed', {
    en: [
      `The SSH host ${nameOf(hop)} did not accept ${en} for ${hop.user}.`,
      'Check the user name, and that the host allows this way of logging in.',
    ],
    ru: [
      `SSH-сервер ${nameOf(hop)} не принял ${ru} для пользователя ${hop.user}.`,
      'Проверьте имя пользователя и разрешён ли на сервере такой способ входа.',
    ],
    place: { field: `${hop.section}.auth` },
  });
}

export function noAgent(hop: Hop) {
  return failure('ssh-no-agent', {
    en: [
      'No SSH agent is running.',
      'Start one and add your key with ssh-add, or choose the key file instead.',
    ],
    ru: ['SSH-агент не запущен.', 'Запустите его и добавьте ключ командой ssh-add либо укажите файл ключа.'],
    place: { field: `${hop.section}.auth` },
  });
}

export function cannotForward(hop: Hop, to: Destination, cause: unknown) {
  const why = messageOf(cause).replace('(SSH) Channel open failure: ', '');
  return failure(
    'ssh-forward-failed',
    {
      en: [
        `The SSH host ${nameOf(hop)} could not connect to ${nameOf(to)} (${why}).`,
        'Give the name and port as that host sees them. Its sshd_config must have "AllowTcpForwarding yes".',
      ],
      ru: [
        `SSH-сервер ${nameOf(hop)} не смог подключиться к ${nameOf(to)} (${why}).`,
        'Укажите имя и порт так, как их видит этот сервер. В его sshd_config должно быть «AllowTcpForwarding yes».',
      ],
      place: { field: hop.section === 'ssh' ? 'host' : 'ssh.host' },
    },
    cause,
  );
}

export function cannotCarry(hop: Hop) {
  return failure('ssh-carry-refused', {
    en: [
      `The SSH host ${nameOf(hop)} would not open a port for gpfdist.`,
      'Either the allowed ports are busy there, or its sshd_config needs the lines below.',
    ],
    ru: [
      `SSH-сервер ${nameOf(hop)} отказался открыть порт для gpfdist.`,
      'Либо разрешённые порты на нём заняты, либо в его sshd_config нужно добавить строки ниже.',
    ],
    place: { field: 'ssh.carryGpfdist' },
    fix: 'AllowTcpForwarding yes\nGatewayPorts clientspecified',
  });
}
