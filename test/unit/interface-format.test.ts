import { describe, expect, it } from 'vitest';
import { createFormat } from '../../renderer/i18n/format';

const en = createFormat('en', 'en-US');
const ru = createFormat('ru', 'ru');
const plain = (text) => text.replace(/\s/g, ' ');

describe('figures in the interface', () => {
  it('never round a size up to a thousand of its unit', () => {
    expect([0, 999, 1000, 999_600, 1_540_000, 240e9].map(en.bytes)).toEqual([
      '0 B',
      '999 B',
      '1 kB',
      '1 MB',
      '1.5 MB',
      '240 GB',
    ]);
  });

  it('never round a duration up to sixty of its unit', () => {
    expect([0.25, 0.9999, 4.26, 59.7, 125, 3599.9].map(en.duration)).toEqual([
      '250 ms',
      '1 sec',
      '4.3 sec',
      '1 min 0 sec',
      '2 min 5 sec',
      '1 hr 0 min',
    ]);
  });

  it('follow the locale', () => {
    expect([ru.number(1234567), ru.bytes(1_540_000), ru.compact(2e6)].map(plain)).toEqual([
      '1 234 567',
      '1,5 МБ',
      '2 млн',
    ]);
  });
});
