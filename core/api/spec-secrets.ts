import { withoutPassword } from '../connections/url-parts';
import type { Spec } from '../transfer/spec';

/** How PXF, S3 and HTTP locations carry credentials. */
const LOCATION_SECRET =
  /([?&\s](?:pass(?:word)?|secret(?:key)?|accesskey|token)=|:\/\/[^\s/:@]*:(?=[^\s/]*@))[^\s&'@]+/gi;

export function withoutPasswords(spec: Spec): Spec {
  const clean = <Side extends Spec['source' | 'target']>(side: Side): Side =>
    side.kind === 'database' ? { ...side, connection: withoutPassword(side.connection) } : side;
  return { ...spec, source: clean(spec.source), target: clean(spec.target) };
}

/** The cluster needs a location's credentials, so they reach the plan and the server's errors, and are hidden there. */
export function maskLocation<T>({ source }: Spec, shown: T): T {
  if (source.kind !== 'location') return shown;
  const mask = (_: string, value: unknown) =>
    typeof value === 'string' ? value.replace(LOCATION_SECRET, '$1***') : value;
  return JSON.parse(JSON.stringify(shown, mask)) as T;
}

/** The spec as it may be shown and stored. */
export function withoutSecrets(spec: Spec): Spec {
  const clean = withoutPasswords(spec);
  return { ...clean, source: maskLocation(spec, clean.source) };
}
