import type { GpfdistAddress } from '../../core/api/public';

/** Port 0 stands for any free one. */
export function formatAddress({ scheme, host, port }: GpfdistAddress): string {
  return `${scheme}://${host.includes(':') && !host.startsWith('[') ? `[${host}]` : host}:${port || '*'}`;
}
