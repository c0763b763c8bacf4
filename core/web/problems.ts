import { codeOf, failure, messageOf } from '../errors/plumline-error';

export const cannotListen = (port: number, cause: unknown) => {
  const busy = codeOf(cause) === 'EADDRINUSE';
  return failure(
    'serve-port-unavailable',
    {
      en: [
        `Cannot listen on port ${port}: ${busy ? 'another program uses it.' : messageOf(cause)}`,
        'Name another with --port, or leave it out to take any free one.',
      ],
      ru: [
        `Не удалось открыть порт ${port}: ${busy ? 'его занимает другая программа.' : messageOf(cause)}`,
        'Укажите другой в --port или не указывайте его, и будет взят любой свободный.',
      ],
    },
    cause,
  );
};

export const uploadFailed = (name: string, cause: unknown) =>
  failure(
    'upload-failed',
    {
      en: [
        `${name} could not be copied to the machine that runs Plumline: ${messageOf(cause)}`,
        'Put the file on that machine, and choose it there.',
      ],
      ru: [
        `Не удалось скопировать ${name} на компьютер, где работает Plumline: ${messageOf(cause)}`,
        'Положите файл на тот компьютер и выберите его там.',
      ],
    },
    cause,
  );
