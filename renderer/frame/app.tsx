import { lazy, Suspense } from 'react';
import { useConnectionsStore } from '../connections/store';
import { DialogHost, Toasts } from '../design';
import { Workspace } from '../tabs/workspace';
import { DropZone } from './drop-zone';
import { ErrorBoundary } from './error-boundary';
import { Sidebar } from './sidebar';
import { StatusBar } from './status-bar';
import './frame.css';

const ConnectionManager = lazy(() =>
  import('../connections/manager').then((module) => ({ default: module.ConnectionManager })),
);

export function App() {
  const editing = useConnectionsStore((state) => state.editing);
  return (
    <ErrorBoundary>
      <div className="frame">
        <Sidebar />
        <Workspace />
        <StatusBar />
      </div>
      <Suspense>{editing && <ConnectionManager entry={editing.entry} />}</Suspense>
      <DialogHost />
      <DropZone />
      <Toasts />
    </ErrorBoundary>
  );
}
