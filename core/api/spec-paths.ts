import type { Spec } from '../transfer/spec';

/** The spec with each path on this machine changed. `-` is no path. */
export function mapPaths(spec: Spec, change: (path: string) => string): Spec {
  const side = <Side extends Spec['source' | 'target']>(end: Side): Side =>
    end.kind === 'file' && end.path !== '-' ? { ...end, path: change(end.path) } : end;
  const { rejects, gpfdist } = spec;
  const tls = gpfdist?.tls && {
    certificate: change(gpfdist.tls.certificate),
    key: change(gpfdist.tls.key),
    rootCertificate: change(gpfdist.tls.rootCertificate),
  };
  return {
    ...spec,
    source: side(spec.source),
    target: side(spec.target),
    ...(rejects?.file !== undefined && { rejects: { ...rejects, file: change(rejects.file) } }),
    ...(tls && { gpfdist: { ...gpfdist, tls } }),
  };
}
