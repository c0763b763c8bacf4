/** Past the range of a double, where spelling the zeros out would only let a few bytes fill memory. */
const MAX_EXPONENT = 400;

/** The same number without an exponent, digit for digit: `1.5e-3` is `0.0015`. */
export function plainNumber(text: string): string {
  const match = /^(-?)(\d+)\.?(\d*)e([+-]?\d+)$/i.exec(text);
  if (!match) return text;
  const [, sign = '', whole = '', fraction = '', exponent] = match;
  if (Math.abs(Number(exponent)) > MAX_EXPONENT) return text;
  const digits = whole + fraction;
  const point = whole.length + Number(exponent);
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`;
  const before = digits
    .slice(0, point)
    .padEnd(point, '0')
    .replace(/^0+(?=\d)/, '');
  return point < digits.length ? `${sign}${before}.${digits.slice(point)}` : sign + before;
}
