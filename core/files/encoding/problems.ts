import { notice } from '../../errors/notice';
import { failure } from '../../errors/plumline-error';

const field = 'source.options.encoding';

export const unknownEncoding = (name: string, field: string) =>
  failure('unknown-encoding', {
    en: [
      `"${name}" is not a known encoding.`,
      'Use a name such as utf-8, utf-16, windows-1251, koi8-r or cp866.',
    ],
    ru: [
      `Кодировка «${name}» неизвестна.`,
      'Укажите, например, utf-8, utf-16, windows-1251, koi8-r или cp866.',
    ],
    place: { field },
  });

/** `readings` pairs each possible encoding with a word of the file as it reads in it. */
export const ambiguousEncoding = (file: string, readings: readonly (readonly [string, string])[]) => {
  const list = readings.map(([encoding, word]) => `${encoding} ("${word}")`).join(', ');
  return failure('ambiguous-encoding', {
    en: [
      `${file} is not UTF-8, and its text does not show which encoding it has. It may be ${list}.`,
      'Name the encoding with --encoding.',
    ],
    ru: [
      `Файл ${file} не в UTF-8, и по тексту нельзя определить кодировку. Возможно, это ${list}.`,
      'Укажите кодировку параметром --encoding.',
    ],
    place: { file, field },
  });
};

export const encodingAssumed = (file: string, encoding: string, word: string) =>
  notice('encoding-assumed', {
    en: [
      `${file} is read as ${encoding}, which gives words such as "${word}".`,
      'If that looks wrong, name the encoding with --encoding.',
    ],
    ru: [
      `Файл ${file} читается в кодировке ${encoding}; получаются такие слова, как «${word}».`,
      'Если это неверно, укажите кодировку параметром --encoding.',
    ],
    place: { file, field },
  });
