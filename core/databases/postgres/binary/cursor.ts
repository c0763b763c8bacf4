const ZERO = 0x30;

/** Where a block's text is being read, and where its binary form is being written. */
export class Cursor {
  at = 0;
  to = 0;
  readonly words: DataView;
  readonly view: DataView;

  constructor(
    readonly text: Buffer,
    readonly out: Buffer,
  ) {
    this.words = new DataView(text.buffer, text.byteOffset, text.length);
    this.view = new DataView(out.buffer, out.byteOffset, out.length);
  }

  /** Passes over the next byte if it is this one. */
  take(byte: number): boolean {
    if (this.text[this.at] !== byte) return false;
    this.at++;
    return true;
  }

  /** Reads all the digits that follow, as further digits of `value`. Exact up to fifteen in all. */
  digits(value = 0): number {
    const { text } = this;
    let { at } = this;
    for (let digit; (digit = (text[at] ?? 0) - ZERO) >= 0 && digit <= 9; at++) value = value * 10 + digit;
    this.at = at;
    return value;
  }

  /** Reads two digits. Anything else gives a number above 9999. */
  pair(): number {
    const tens = (this.text[this.at++] ?? 0) - ZERO;
    const ones = (this.text[this.at++] ?? 0) - ZERO;
    return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : 10_000;
  }

  /** Writes a value's length, and gives the place of the value itself. */
  room(bytes: number): number {
    this.view.setInt32(this.to, bytes);
    this.to += 4 + bytes;
    return this.to - bytes;
  }
}
