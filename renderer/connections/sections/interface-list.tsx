import { Network } from 'lucide-react';
import type { Output } from '../../../core/api/public';
import { useCall } from '../../bridge/use-call';
import { Badge, Empty, Failed, Loading } from '../../design';
import { useStrings } from './network-strings';

export type NetworkInterface = Output<'network.interfaces'>[number];

export function InterfaceList({
  inUse,
  onPick,
}: {
  inUse: string | undefined;
  onPick(picked: NetworkInterface): void;
}) {
  const t = useStrings();
  const { data, error, reload } = useCall('network.interfaces', {});
  if (error) return <Failed notice={error} onRetry={reload} />;
  if (!data) return <Loading />;
  if (data.length === 0) return <Empty title={t('noInterfaces')} />;
  return (
    <div className="interfaces" role="group" aria-label={t('interfaces')}>
      {data.map((entry) => (
        <button
          key={`${entry.name} ${entry.address}`}
          type="button"
          className="row"
          aria-pressed={entry.address === inUse}
          onClick={() => onPick(entry)}
        >
          <Network />
          <span className="interface-name truncate">{entry.name}</span>
          <span className="grow mono truncate">{entry.address}</span>
          {entry.loopback && <span className="muted small">{t('loopback')}</span>}
          {entry.address === inUse && <Badge tone="accent">{t('inUse')}</Badge>}
        </button>
      ))}
    </div>
  );
}
