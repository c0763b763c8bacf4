import { failure } from '../../errors/plumline-error';

export const badDialect = (field: string, option: string, value: string) =>
  failure('invalid-file-option', {
    en: [
      `${JSON.stringify(value)} cannot be the file's ${option}.`,
      'The delimiter, the quote and the text for NULL must be short, differ from one another and hold no line break.',
    ],
    ru: [
      `Значение ${JSON.stringify(value)} не подходит для параметра ${option}.`,
      'Разделитель, кавычка и текст для NULL должны быть короткими, различаться и не содержать переводов строки.',
    ],
    place: { field },
  });
