import { portOf, type Connection } from '../connections/settings';
import type { Link } from './link';

export async function openLink({ settings }: Connection, signal: AbortSignal): Promise<Link> {
  signal.throwIfAborted();
  return { host: settings.host, port: portOf(settings), close: async () => {} };
}
