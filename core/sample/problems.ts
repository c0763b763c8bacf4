import { failure, messageOf } from '../errors/plumline-error';

export const sampleUnavailable = (platform: string, cause?: unknown) =>
  failure(
    'sample-unavailable',
    {
      en: [
        `The sample database's server cannot run on this machine (${platform}).`,
        'Install Plumline with its optional dependencies, or add a connection to a server of your own.',
      ],
      ru: [
        `Сервер учебной базы не запускается на этом компьютере (${platform}).`,
        'Установите Plumline вместе с необязательными зависимостями или добавьте подключение к своему серверу.',
      ],
    },
    cause,
  );

export const sampleFailed = (folder: string, cause: unknown) =>
  failure(
    'sample-failed',
    {
      en: [
        `The sample database did not start: ${messageOf(cause)}`,
        `To begin again with a fresh one, delete ${folder}. Tables that you loaded into it go with it.`,
      ],
      ru: [
        `Учебная база не запустилась: ${messageOf(cause)}`,
        `Чтобы создать её заново, удалите ${folder}. Таблицы, которые вы в неё загрузили, пропадут.`,
      ],
      place: { file: folder },
    },
    cause,
  );

export const sampleBusy = () =>
  failure('sample-busy', {
    en: [
      'Another Plumline process has been starting or stopping the sample database for too long.',
      'End that process, and try again.',
    ],
    ru: [
      'Другой процесс Plumline слишком долго запускает или останавливает учебную базу.',
      'Завершите его и повторите попытку.',
    ],
  });
