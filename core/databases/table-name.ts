export interface TableName {
  readonly schema?: string;
  readonly name: string;
}

export interface NamePart {
  readonly text: string;
  /** A quoted part keeps its letter case; what an unquoted one means is the engine's business. */
  readonly quoted: boolean;
}

/** Splits `sales."Order lines"` at its dots. Anything else in it, semicolons too, is part of a name. */
export function splitName(text: string): NamePart[] {
  const parts: NamePart[] = [];
  const part = /\s*"((?:[^"]|"")+)"\s*(?:\.|$)|([^.]*)(?:\.|$)/y;
  while (part.lastIndex < text.length) {
    const [, quoted, plain = ''] = part.exec(text) ?? [];
    parts.push({ text: quoted?.replaceAll('""', '"') ?? plain.trim(), quoted: quoted !== undefined });
  }
  return parts;
}

export function quoteName(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** A name as a person would type it in a spec: quoted only where its spelling would otherwise be lost. */
export function formatName(name: string): string {
  return /^[\p{Ll}_][\p{Ll}\d_]*$/u.test(name) ? name : quoteName(name);
}

export function formatTableName({ schema, name }: TableName): string {
  return schema === undefined ? formatName(name) : `${formatName(schema)}.${formatName(name)}`;
}

export function quoteTable({ schema, name }: Required<TableName>): string {
  return `${quoteName(schema)}.${quoteName(name)}`;
}
