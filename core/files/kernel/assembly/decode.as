import { DATA, TABLE, TEXT } from './memory';

/** From a code page that keeps ASCII, in TEXT, to UTF-8, in DATA. Zeros follow the text. Gives the new length. */
export function decode(length: i32): i32 {
  let i = 0;
  let at = 0;
  while (i < length) {
    const bytes = v128.load(i, TEXT);
    v128.store(at, bytes, DATA);
    const high = i8x16.bitmask(bytes);
    if (high == 0) {
      i += 16;
      at += 16;
      continue;
    }
    i += ctz(high);
    at += ctz(high);
    let byte: i32 = load<u8>(i, TEXT);
    do {
      const entry = load<i32>(byte << 2, TABLE);
      store<i32>(at, entry, DATA);
      at += entry >> 24;
      byte = load<u8>(++i, TEXT);
    } while (byte > 0x7f);
  }
  return at - (i - length);
}
