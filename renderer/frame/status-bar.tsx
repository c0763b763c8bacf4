import { Monitor, Moon, RadioTower, Settings2, Sun, Languages } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatAddress } from '../connections/address';
import type { BudgetView, Preferences, Status } from '../../core/api/public';
import { attempt, call, onEvent } from '../bridge/call';
import { ConnectionDot } from '../connections/connection-label';
import { useConnections } from '../connections/store';
import { Badge, IconButton, Menu, StatusItem, type MenuItem } from '../design';
import { RunningStatus } from '../runs/running-status';
import { changePreferences, usePreferences } from './preferences';
import { useStrings } from './strings';

function Budget({
  budget: { server, connections, held, waiting },
  allowed,
}: {
  budget: BudgetView;
  allowed: number;
}) {
  const t = useStrings();
  const entry = useConnections().find(({ name }) => connections.includes(name));
  return (
    <StatusItem title={t('budget', { server, held, allowed })}>
      <ConnectionDot color={entry?.color} />
      <span className="status-name truncate">{entry?.name ?? server}</span>
      {t('held', { held, free: Math.max(0, allowed - held) })}
      {waiting > 0 && <Badge tone="warning">{t('waiting', { count: waiting })}</Badge>}
    </StatusItem>
  );
}

function PreferencesMenu() {
  const t = useStrings();
  const current = usePreferences();
  const choice = <Key extends keyof Preferences>(key: Key, value: Preferences[Key]) => ({
    checked: current[key] === value,
    onSelect: () => attempt(changePreferences({ [key]: value })),
  });
  const items: MenuItem[] = [
    { label: t('systemTheme'), icon: Monitor, ...choice('theme', 'system') },
    { label: t('light'), icon: Sun, ...choice('theme', 'light') },
    { label: t('dark'), icon: Moon, ...choice('theme', 'dark') },
    'separator',
    { label: t('systemLanguage'), icon: Monitor, ...choice('language', 'system') },
    { label: 'English', icon: Languages, ...choice('language', 'en') },
    { label: 'Русский', icon: Languages, ...choice('language', 'ru') },
  ];
  return (
    <Menu
      align="end"
      items={items}
      trigger={<IconButton size="small" icon={Settings2} label={t('settings')} />}
    />
  );
}

export function StatusBar() {
  const t = useStrings();
  const [status, setStatus] = useState<Status>();
  useEffect(() => {
    attempt(call('app.status', {}).then((first) => setStatus((newer) => newer ?? first)));
    return onEvent((event) => event.kind === 'status' && setStatus(event.status));
  }, []);
  const budgets = (status?.budgets ?? []).flatMap((budget) =>
    budget.allowed === undefined
      ? []
      : [<Budget key={budget.server} budget={budget} allowed={budget.allowed} />],
  );
  return (
    <footer className="status-bar">
      <div className="status-servers">
        {budgets.length > 0 ? budgets : <StatusItem>{t('idle')}</StatusItem>}
      </div>
      {status?.listening.map(formatAddress).map((address) => (
        <StatusItem key={address} icon={RadioTower} title={t('listening')}>
          {address}
        </StatusItem>
      ))}
      <RunningStatus />
      <PreferencesMenu />
    </footer>
  );
}
