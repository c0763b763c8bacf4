import { formatName, splitName } from '../../../core/api/public';

/** A typed name's two parts, each spelled as it would be typed alone. */
export function partsOf(typed: string | undefined): { schema?: string; name?: string } {
  const parts = splitName(typed ?? '').map(({ text, quoted }) => (quoted ? formatName(text) : text));
  return parts.length === 2 ? { schema: parts[0], name: parts[1] } : { name: typed };
}

/** A name that brings its own schema keeps it. */
export function qualified(schema: string | undefined, name: string): string {
  return schema === undefined || splitName(name).length > 1 ? name : `${schema}.${name}`;
}
