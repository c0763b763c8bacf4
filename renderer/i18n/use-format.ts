import { createFormat, type Format } from './format';
import { useLanguage } from './language';

const formats = new Map<string, Format>();

export function useFormat(): Format {
  const { language, locale } = useLanguage();
  const key = `${language} ${locale}`;
  const format = formats.get(key) ?? createFormat(language, locale);
  formats.set(key, format);
  return format;
}
