/** Other tools' files are read part by part: a part of an unexpected shape counts as absent. */
export function asRecord(value: unknown): Readonly<Record<string, unknown>> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? { ...value } : {};
}

export function asText(value: unknown): string | undefined {
  if (typeof value === 'number') return String(value);
  return typeof value === 'string' && value.trim() !== '' ? value.trim() : undefined;
}

export function asList(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  return value === undefined || value === null ? [] : [value];
}

export function isOn(value: unknown): boolean {
  return value === true || /^(true|yes|on)$/i.test(asText(value) ?? '');
}

/** The same data without its undefined members, as it will be once stored. */
export function compact<T>(value: T): T {
  return JSON.parse(JSON.stringify(value)) as T;
}
