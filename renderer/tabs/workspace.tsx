import { Tabs } from 'radix-ui';
import { lazy, memo, Suspense } from 'react';
import { Loading } from '../design';
import { ErrorBoundary } from '../frame/error-boundary';
import { PreviewTab } from '../preview/preview-tab';
import { SqlTab } from '../sql/sql-tab';
import { Welcome } from '../welcome/welcome';
import { activateTab, useTabs, type Tab } from './store';
import { TabBar } from './tab-bar';
import './tabs.css';

const WizardTab = lazy(() =>
  import('../wizard/wizard-tab').then((module) => ({ default: module.WizardTab })),
);
const RunTab = lazy(() => import('../runs/run-tab').then((module) => ({ default: module.RunTab })));
const HistoryTab = lazy(() =>
  import('../history/history-tab').then((module) => ({ default: module.HistoryTab })),
);
const MarksTab = lazy(() => import('../marks/marks-tab').then((module) => ({ default: module.MarksTab })));

const TabView = memo(function TabView({ tab }: { tab: Tab }) {
  switch (tab.kind) {
    case 'preview':
      return <PreviewTab tab={tab} />;
    case 'sql':
      return <SqlTab tab={tab} />;
    case 'wizard':
      return <WizardTab tab={tab} />;
    case 'run':
      return <RunTab tab={tab} />;
    case 'history':
      return <HistoryTab />;
    case 'marks':
      return <MarksTab />;
  }
});

/** Hidden tabs stay mounted, so that nothing typed in them is lost. */
export function Workspace() {
  const { tabs, activeId } = useTabs();
  if (tabs.length === 0)
    return (
      <main className="workspace">
        <Welcome />
      </main>
    );
  return (
    <Tabs.Root asChild value={activeId} onValueChange={activateTab}>
      <main className="workspace">
        <TabBar />
        {tabs.map((tab) => (
          <Tabs.Content
            key={tab.id}
            className="tab-panel"
            value={tab.id}
            forceMount
            hidden={tab.id !== activeId}
            tabIndex={-1}
          >
            <ErrorBoundary>
              <Suspense fallback={<Loading />}>
                <TabView tab={tab} />
              </Suspense>
            </ErrorBoundary>
          </Tabs.Content>
        ))}
      </main>
    </Tabs.Root>
  );
}
