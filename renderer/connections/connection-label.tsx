import { Lock } from 'lucide-react';
import type { SavedConnection } from '../../core/api/public';
import { Badge } from '../design';
import { useStrings } from './label-strings';
import { useConnection } from './store';
import './connection-label.css';

const tones = { development: 'neutral', test: 'warning', production: 'danger' } as const;

export function ConnectionDot({ color = 'gray' }: Pick<SavedConnection, 'color'>) {
  return <span className="connection-dot" style={{ background: `var(--tag-${color})` }} />;
}

/** A connection as it is shown everywhere: its colour, name and environment. */
export function ConnectionLabel({ name }: { name: string }) {
  const t = useStrings();
  const entry = useConnection(name);
  return (
    <span className="connection-label">
      <ConnectionDot color={entry?.color} />
      <span className="truncate">{name}</span>
      {entry?.environment && <Badge tone={tones[entry.environment]}>{t(entry.environment)}</Badge>}
      {entry?.settings.readOnly && <Lock role="img" aria-hidden={false} aria-label={t('readOnly')} />}
    </span>
  );
}
