import type { SshHop } from '../../core/api/public';
import { settingsOf, type Form } from './form';

export type Section = 'server' | 'tls' | 'ssh' | 'limits' | 'network';
type Problem = 'required' | 'badPort' | 'badLimit';

/** What must be mended before the core is asked, by the same field paths that the core's errors use. */
export function problemsOf(form: Form): Map<string, Problem> {
  const { host, port, ssh, gpfdist, maxConnections } = settingsOf(form);
  const problems = new Map<string, Problem>();
  const need = (field: string, value: string | undefined) => value === '' && problems.set(field, 'required');
  const within = (field: string, value: number | undefined, most: number, problem: Problem) =>
    value !== undefined && (value < 1 || value > most) && problems.set(field, problem);
  const checkHop = (path: string, hop: SshHop | undefined) => {
    need(`${path}.host`, hop?.host);
    within(`${path}.port`, hop?.port, 65535, 'badPort');
    need(`${path}.user`, hop?.user);
  };

  need('host', host);
  within('port', port, 65535, 'badPort');
  checkHop('ssh', ssh);
  checkHop('ssh.jump', ssh?.jump);
  within('maxConnections', maxConnections, 99, 'badLimit');
  for (const value of Object.values(gpfdist?.host ?? {})) need('gpfdist.host', value);
  for (const [name, value] of Object.entries(gpfdist?.tls ?? {})) need(`gpfdist.tls.${name}`, value);
  return problems;
}

const sections: Record<string, Section> = {
  tls: 'tls',
  ssh: 'ssh',
  gpfdist: 'network',
  maxConnections: 'limits',
};

export function sectionOf(field: string): Section {
  return sections[field.split('.')[0] ?? ''] ?? 'server';
}
