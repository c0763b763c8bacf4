import type { Notice, Secrets } from '../../core/api/public';

/** The secret that would mend this failure, if one would. */
export function missingSecret({ code, place }: Notice): keyof Secrets | undefined {
  if (code === 'password-required') return 'password';
  if (code !== 'ssh-password-required' && code !== 'key-locked') return undefined;
  const field = place?.field ?? '';
  if (field.startsWith('ssh.jump.')) return 'jump';
  if (field.startsWith('ssh.')) return 'ssh';
  return field.startsWith('tls.') ? 'tlsKey' : undefined;
}
