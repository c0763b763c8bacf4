import { createRoot } from 'react-dom/client';
import { toast } from './design';
import { attempt, onEvent } from './bridge/call';
import { loadConnections } from './connections/store';
import { App } from './frame/app';
import { loadAppInfo } from './frame/app-info';
import { listenForCommands } from './frame/commands';
import { loadPreferences } from './frame/preferences';

onEvent((event) => {
  if (event.kind === 'notice') toast(event.notice, 'warning');
  if (event.kind === 'changed' && event.what === 'connections') void loadConnections();
  if (event.kind === 'changed' && event.what === 'preferences') attempt(loadPreferences());
});
listenForCommands();
attempt(loadAppInfo());

// The first picture is already in the right theme and language.
attempt(
  Promise.all([loadPreferences(), loadConnections()]).finally(() => {
    const root = document.getElementById('root');
    if (root) createRoot(root).render(<App />);
  }),
);
