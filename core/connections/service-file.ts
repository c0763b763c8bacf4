import { readFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { LIBPQ_KEYWORDS, type Keywords } from './keywords';
import { badServiceLine, unknownService } from './problems';
import { cut } from './url-parts';

export interface Service {
  readonly name: string;
  readonly keywords: Keywords;
  /** The lines that libpq would refuse. They spoil their own service only. */
  readonly badLines: readonly number[];
}

export function serviceFilePath(env: NodeJS.ProcessEnv = process.env): string {
  if (env.PGSERVICEFILE) return env.PGSERVICEFILE;
  return process.platform === 'win32'
    ? join(env.APPDATA ?? homedir(), 'postgresql', '.pg_service.conf')
    : join(env.HOME ?? homedir(), '.pg_service.conf');
}

/** Of a repeated keyword the first counts, as in libpq. */
export function parseServiceFile(text: string): Service[] {
  const services: { name: string; keywords: Record<string, string>; badLines: number[] }[] = [];
  text.split('\n').forEach((typed, index) => {
    const line = typed.trim();
    const name = /^\[(.*?)\]/.exec(line)?.[1];
    if (name !== undefined) return void services.push({ name, keywords: {}, badLines: [] });
    const service = services.at(-1);
    if (!service || line === '' || line.startsWith('#')) return;
    const [key, value] = cut(line, '=');
    const keyword = key.trim();
    if (value === undefined || keyword === 'service' || !LIBPQ_KEYWORDS.has(keyword)) {
      service.badLines.push(index + 1);
    } else service.keywords[keyword] ??= value.trim();
  });
  return services;
}

/** Looks in the user's file, then in the system's. */
export async function findService(name: string, env: NodeJS.ProcessEnv): Promise<Keywords> {
  const files = [
    serviceFilePath(env),
    ...(env.PGSYSCONFDIR ? [join(env.PGSYSCONFDIR, 'pg_service.conf')] : []),
  ];
  for (const file of files) {
    const services = parseServiceFile(await readFile(file, 'utf8').catch(() => ''));
    const service = services.find((candidate) => candidate.name === name);
    if (service?.badLines[0] !== undefined) throw badServiceLine(file, service.badLines[0]);
    if (service) return service.keywords;
  }
  throw unknownService(name, files);
}
