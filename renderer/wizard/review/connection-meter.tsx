import type { DatabaseEnd } from '../../../core/api/public';
import { ConnectionLabel } from '../../connections/connection-label';
import { useFormat } from '../../i18n/use-format';
import { useStrings } from './strings';

/** The connections that a transfer takes, among all that its server has. */
export function ConnectionMeter({ end: { connection, budget }, takes }: { end: DatabaseEnd; takes: number }) {
  const t = useStrings();
  const f = useFormat();
  const { allowed, limits } = budget;
  const server = limits?.server;
  // The session that made the plan is counted as used, and will have gone.
  const others = Math.max(0, (server?.used ?? 0) - 1);
  const total = server ? server.max - server.reserved : allowed;
  const share = (count: number) => ({ width: `${(100 * count) / (total ?? count)}%` });
  return (
    <div className="stack tight" role="group" aria-label={t('connectionsOn', { name: connection })}>
      <div className="spread">
        <ConnectionLabel name={connection} />
        <span className="connection-meter-count">{t('takes', { count: takes })}</span>
      </div>
      {total !== undefined && (
        <div className="connection-meter" aria-hidden>
          {others > 0 && <span data-whose="others" style={share(others)} />}
          <span data-whose="ours" style={share(takes)} />
        </div>
      )}
      <p className="field-hint">
        {server && t('serverUse', { others: f.number(others), total: f.number(total ?? 0) })}{' '}
        {allowed !== undefined && t('allowed', { allowed: f.number(allowed) })}
      </p>
    </div>
  );
}
