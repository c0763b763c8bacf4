import { failure } from '../errors/plumline-error';

export const workerDied = (reason: string) =>
  failure('worker-died', {
    en: [
      `The thread that was working on the file stopped unexpectedly: ${reason}.`,
      'Check that the machine has free memory, and run the transfer again.',
    ],
    ru: [
      `Поток, обрабатывавший файл, неожиданно остановился: ${reason}.`,
      'Проверьте, хватает ли памяти, и запустите перенос снова.',
    ],
  });
