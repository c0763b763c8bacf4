import { invalidPorts } from './problems';

const HIGHEST_PORT = 65535;

/** The ports of a list such as `41000-42000,43000`, each once, in the order written. */
export function parsePorts(list: string): number[] {
  const ports = new Set<number>();
  for (const part of new Set(list.split(','))) {
    const [, from, to = from] = /^(\d{1,5})(?:\s*[-–]\s*(\d{1,5}))?$/.exec(part.trim()) ?? [];
    const [first, last] = [Number(from), Number(to)];
    if (!(first >= 1 && first <= last && last <= HIGHEST_PORT)) throw invalidPorts(part.trim());
    for (let port = first; port <= last; port++) ports.add(port);
  }
  return [...ports];
}
