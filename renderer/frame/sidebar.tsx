import { Plus } from 'lucide-react';
import { useState, useSyncExternalStore } from 'react';
import { Catalog } from '../catalog/catalog';
import { Button, IconButton, Menu, SidebarSection, Splitter, type MenuItem } from '../design';
import { HistorySection } from '../history/history-section';
import { SavedSection } from '../saved/saved-section';
import { commandIcons, commands, shortcutOf } from './commands';
import { ErrorBoundary } from './error-boundary';
import { Logo } from './logo';
import { useStrings } from './strings';

function onResize(listener: () => void) {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

export function Sidebar() {
  const t = useStrings();
  const usual = useSyncExternalStore(onResize, () => (innerWidth < 1200 ? 232 : 264));
  const [width = usual, setWidth] = useState<number>();
  const item = (command: keyof typeof commandIcons): MenuItem => ({
    label: t(command),
    icon: commandIcons[command],
    shortcut: shortcutOf(command),
    onSelect: commands[command],
  });
  const menu: MenuItem[] = [
    ...(['new-write', 'new-read', 'new-copy', 'new-query'] as const).map(item),
    'separator',
    ...(['new-connection', 'import'] as const).map(item),
    'separator',
    ...(['history', 'marks'] as const).map(item),
  ];
  return (
    <nav className="sidebar" aria-label={t('sidebar')} style={{ width }}>
      <div className="sidebar-content">
        <div className="sidebar-head row">
          <Logo size={24} />
          <strong className="grow">Plumline</strong>
          <Menu
            items={menu}
            trigger={
              <Button size="small" icon={Plus}>
                {t('new')}
              </Button>
            }
          />
        </div>
        <ErrorBoundary>
          <SidebarSection
            title={t('connections')}
            action={
              <IconButton
                size="small"
                icon={Plus}
                label={t('new-connection')}
                onClick={commands['new-connection']}
              />
            }
          >
            <Catalog />
          </SidebarSection>
          <SavedSection />
          <HistorySection />
        </ErrorBoundary>
      </div>
      <Splitter
        label={t('sidebarWidth')}
        orientation="vertical"
        size={width}
        min={200}
        max={480}
        onChange={setWidth}
      />
    </nav>
  );
}
