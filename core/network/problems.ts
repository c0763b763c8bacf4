import { codeOf, failure, messageOf } from '../errors/plumline-error';

export function unreadableCredential(file: string, field: string, cause: unknown) {
  const why = codeOf(cause) ?? messageOf(cause);
  return failure(
    'credential-unreadable',
    {
      en: [`Cannot read ${file} (${why}).`, 'Check the path and that you may read the file.'],
      ru: [`Не удаётся прочитать ${file} (${why}).`, 'Проверьте путь и права на чтение файла.'],
      place: { file, field },
    },
    cause,
  );
}

export function notACertificate(file: string, field: string, cause: unknown) {
  return failure(
    'certificate-invalid',
    {
      en: [`${file} holds no certificate.`, 'Choose a certificate in PEM or DER form.'],
      ru: [`В файле ${file} нет сертификата.`, 'Выберите сертификат в формате PEM или DER.'],
      place: { file, field },
    },
    cause,
  );
}

export function notAKey(file: string, field: string, cause?: unknown) {
  return failure(
    'key-invalid',
    {
      en: [`${file} holds no private key that can be read.`, 'Choose the private key, not its public half.'],
      ru: [`В файле ${file} нет пригодного закрытого ключа.`, 'Выберите закрытый ключ, а не открытый.'],
      place: { file, field },
    },
    cause,
  );
}

export function keyLocked(file: string, field: string) {
  return failure('key-locked', {
    en: [`The passphrase of the key ${file} is missing or wrong.`, 'Enter the passphrase of this key.'],
    ru: [`Пароль ключа ${file} не указан или неверен.`, 'Введите пароль этого ключа.'],
    place: { file, field },
  });
}

export function keyMismatch({ certificate, key }: { certificate: string; key: string }, field: string) {
  return failure('key-mismatch', {
    en: [
      `The key ${key} does not belong to the certificate ${certificate}.`,
      'Choose the key that the certificate was issued for.',
    ],
    ru: [
      `Ключ ${key} не подходит к сертификату ${certificate}.`,
      'Выберите ключ, для которого выпущен этот сертификат.',
    ],
    place: { file: key, field },
  });
}

export function rootCertificateNeeded() {
  return failure('root-certificate-needed', {
    en: [
      'The TLS mode verify-ca needs a root certificate, and none is given.',
      "Ask the administrator for the certificate of the authority that signed the server's.",
    ],
    ru: [
      'Для режима TLS verify-ca нужен корневой сертификат, а он не указан.',
      'Попросите у администратора сертификат центра, подписавшего сертификат сервера.',
    ],
    place: { field: 'tls.rootCertificate' },
  });
}
