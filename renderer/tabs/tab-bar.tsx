import { Activity, Table2, X } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { useEffect, useRef } from 'react';
import { useConnection } from '../connections/store';
import { ContextMenu } from '../design';
import { commandIcons } from '../frame/commands';
import { requestClose } from './request-close';
import { useTabs, type Tab } from './store';
import { useStrings } from './strings';

const icons = {
  preview: Table2,
  run: Activity,
  sql: commandIcons['new-query'],
  history: commandIcons.history,
  marks: commandIcons.marks,
};

function TabButton({ tab, active }: { tab: Tab; active: boolean }) {
  const t = useStrings();
  const button = useRef<HTMLButtonElement>(null);
  const connection = useConnection('connection' in tab ? tab.connection : undefined);
  const Icon = tab.kind === 'wizard' ? commandIcons[`new-${tab.mode}`] : icons[tab.kind];
  const title =
    tab.title ?? (tab.kind === 'preview' ? tab.table : t(tab.kind === 'wizard' ? tab.mode : tab.kind));
  const close = () => void requestClose(tab.id);
  const closeOthers = () =>
    void requestClose(
      ...useTabs
        .getState()
        .tabs.map(({ id }) => id)
        .filter((id) => id !== tab.id),
    );

  useEffect(() => {
    if (!active) return;
    button.current?.scrollIntoView({ inline: 'nearest', block: 'nearest' });
    // The focus is lost when the tab that held it is closed or hidden.
    if (document.activeElement === document.body || document.activeElement?.closest('[hidden]'))
      button.current?.focus();
  }, [active]);

  return (
    <ContextMenu
      items={[
        { label: t('close'), onSelect: close },
        { label: t('closeOthers'), onSelect: closeOthers },
      ]}
    >
      <Tabs.Trigger
        ref={button}
        className="tab"
        data-kind={tab.kind}
        value={tab.id}
        title={connection ? `${connection.name}: ${title}` : title}
        aria-keyshortcuts="Delete"
        onAuxClick={(event) => event.button === 1 && close()}
        onKeyDown={(event) => event.key === 'Delete' && close()}
      >
        <Icon style={connection?.color && { color: `var(--tag-${connection.color})` }} />
        <span className="truncate">
          <bdi>{title}</bdi>
        </span>
        <span
          className="tab-close"
          aria-hidden
          title={t('close')}
          onClick={close}
          onMouseDown={(event) => event.preventDefault()}
        >
          <X />
        </span>
      </Tabs.Trigger>
    </ContextMenu>
  );
}

export function TabBar() {
  const t = useStrings();
  const { tabs, activeId } = useTabs();
  return (
    <Tabs.List
      className="tab-bar"
      aria-label={t('tabs')}
      onWheel={(event) => (event.currentTarget.scrollLeft += event.deltaY)}
    >
      {tabs.map((tab) => (
        <TabButton key={tab.id} tab={tab} active={tab.id === activeId} />
      ))}
    </Tabs.List>
  );
}
