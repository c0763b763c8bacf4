import { app, Notification, powerSaveBlocker, type BrowserWindow } from 'electron';
import { basename } from 'node:path';
import type { RunRecord } from '../core/api/contract';
import type { ActiveRuns } from './active-runs';
import { iconFile } from './window';
import type { Words } from './words';

const progressBar = { none: -1, indeterminate: 2 };

let wakeLock: number | undefined;
/** A notification that is collected forgets its click handler. */
const onScreen = new Set<Notification>();

/** Keeps the machine awake, and the task bar's progress moving, for as long as anything runs. */
export function showActivity(runs: ActiveRuns, window: BrowserWindow | undefined): void {
  window?.setProgressBar(runs.count === 0 ? progressBar.none : (runs.fraction ?? progressBar.indeterminate));
  if (runs.count > 0) {
    wakeLock ??= powerSaveBlocker.start('prevent-app-suspension');
  } else if (wakeLock !== undefined) {
    powerSaveBlocker.stop(wakeLock);
    wakeLock = undefined;
  }
}

export function announceEnd(
  { spec: { target }, result }: RunRecord,
  words: Words,
  onClick: () => void,
): void {
  if (!result || result.status === 'cancelled' || result.status === 'planned' || !Notification.isSupported())
    return;
  const { format } = new Intl.NumberFormat(app.getLocale());
  const lines = [
    target.kind === 'file' ? basename(target.path) : target.table,
    result.error?.message[words.language] ?? words.rowsWritten(format(result.rowsWritten)),
    result.rowsRejected > 0 && words.rowsRejected(format(result.rowsRejected)),
  ];
  const text = lines.filter(Boolean).join('\n');
  // Linux notification servers read the body as markup.
  const body = process.platform === 'linux' ? text.replaceAll('&', '&amp;').replaceAll('<', '&lt;') : text;
  const notification = new Notification({ title: words[result.status], body, icon: iconFile });
  onScreen.add(notification);
  notification.on('click', onClick).on('close', () => onScreen.delete(notification));
  notification.show();
}
