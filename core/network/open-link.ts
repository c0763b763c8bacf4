import { portOf, type Connection } from '../connections/settings';
import type { Link } from './link';

export async function openLink({ settings, secrets }: Connection, signal: AbortSignal): Promise<Link> {
  signal.throwIfAborted();
  const server = { host: settings.host, port: portOf(settings) };
  if (!settings.ssh) return { ...server, close: async () => {} };
  const { openTunnelLink } = await import('./ssh/tunnel-link');
  return openTunnelLink(settings.ssh, secrets, server, signal);
}
