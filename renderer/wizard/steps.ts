export const steps = ['source', 'target', 'review'] as const;
export type Step = (typeof steps)[number];

/** Whether the dotted path `field` is `part` or lies within it. */
export function isWithin(field: string | undefined, part: string): boolean {
  return field === part || (field?.startsWith(`${part}.`) ?? false);
}

/** The step on which a field of the spec is edited. */
export function stepOf(field: string | undefined): Step | undefined {
  const within = (...parts: string[]) => parts.some((part) => isWithin(field, part));
  if (within('source.route', 'route', 'maxConnections', 'gpfdist', 'stallSeconds')) return 'review';
  if (within('source', 'strategy')) return 'source';
  return within('target', 'mapping', 'rejects') ? 'target' : undefined;
}
