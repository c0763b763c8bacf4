// Jenkins' lookup3, seeded and finished as PostgreSQL does on a little-endian machine.

const SEED = (0x9e3779b9 + 3923095) | 0;

export function rotate(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

export function hashInt32(value: number): number {
  return finish((SEED + 4 + value) | 0, SEED + 4, SEED + 4);
}

export function hashBytes(data: Uint8Array, start: number, end: number): number {
  let a = (SEED + end - start) | 0;
  let b = a;
  let c = a;
  let at = start;
  for (; at + 12 <= end; at += 12) {
    a = (a + word(data, at, end)) | 0;
    b = (b + word(data, at + 4, end)) | 0;
    c = (c + word(data, at + 8, end)) | 0;
    a = (a - c) ^ rotate(c, 4);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 6);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 8);
    b = (b + a) | 0;
    a = (a - c) ^ rotate(c, 16);
    c = (c + b) | 0;
    b = (b - a) ^ rotate(a, 19);
    a = (a + c) | 0;
    c = (c - b) ^ rotate(b, 4);
    b = (b + a) | 0;
  }
  // The lowest byte of the third word is left free.
  const third = word(data, at + 8, end) << 8;
  return finish((a + word(data, at, end)) | 0, (b + word(data, at + 4, end)) | 0, (c + third) | 0);
}

/** Up to four bytes, little-endian. */
function word(data: Uint8Array, at: number, end: number): number {
  let value = 0;
  for (let byte = Math.min(at + 4, end) - 1; byte >= at; byte--) value = (value << 8) | (data[byte] ?? 0);
  return value;
}

function finish(a: number, b: number, c: number): number {
  c = ((c ^ b) - rotate(b, 14)) | 0;
  a = ((a ^ c) - rotate(c, 11)) | 0;
  b = ((b ^ a) - rotate(a, 25)) | 0;
  c = ((c ^ b) - rotate(b, 16)) | 0;
  a = ((a ^ c) - rotate(c, 4)) | 0;
  b = ((b ^ a) - rotate(a, 14)) | 0;
  return ((c ^ b) - rotate(b, 24)) | 0;
}
