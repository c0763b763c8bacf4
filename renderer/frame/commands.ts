import {
  ArrowLeftRight,
  Download,
  Flag,
  History,
  Import,
  Plug,
  SquareTerminal,
  Upload,
  type LucideIcon,
} from 'lucide-react';
import type { MenuCommand } from '../../core/api/public';
import { desktop } from '../bridge/call';
import { editConnection, likelyConnection } from '../connections/store';
import { openImport } from '../imports/open-import';
import { requestClose } from '../tabs/request-close';
import { openTab, stepTab, useTabs } from '../tabs/store';
import { commandKey, isMac } from './keys';

export const commandIcons = {
  'new-write': Upload,
  'new-read': Download,
  'new-copy': ArrowLeftRight,
  'new-query': SquareTerminal,
  'new-connection': Plug,
  import: Import,
  history: History,
  marks: Flag,
} satisfies Partial<Record<MenuCommand, LucideIcon>>;

export const commands: Record<MenuCommand, () => void> = {
  'new-connection': () => editConnection(),
  import: openImport,
  'new-read': () => openTab({ kind: 'wizard', mode: 'read' }),
  'new-write': () => openTab({ kind: 'wizard', mode: 'write' }),
  'new-copy': () => openTab({ kind: 'wizard', mode: 'copy' }),
  'new-query': () => openTab({ kind: 'sql', connection: likelyConnection('read') }),
  history: () => openTab({ kind: 'history' }),
  marks: () => openTab({ kind: 'marks' }),
  'close-tab': () => void requestClose(useTabs.getState().activeId ?? ''),
  'next-tab': () => stepTab(1),
  'previous-tab': () => stepTab(-1),
};

/** The desktop app's menu binds these letters with Ctrl or Cmd. A browser keeps those, so there we take another modifier. */
const letters = new Map<MenuCommand, string>([
  ['new-connection', 'N'],
  ['new-read', 'E'],
  ['new-write', 'O'],
  ['new-copy', 'C'],
  ['new-query', 'T'],
  ['history', isMac ? 'Y' : 'H'],
  ['close-tab', 'W'],
]);

export function shortcutOf(command: MenuCommand): string | undefined {
  const letter = letters.get(command);
  if (!letter) return undefined;
  if (!desktop) return (isMac ? '⌃' : 'Alt+') + letter;
  const shifted = command === 'new-copy' || (command === 'history' && !isMac);
  return commandKey + (shifted ? (isMac ? '⇧' : 'Shift+') : '') + letter;
}

export function listenForCommands(): void {
  const run = (command: MenuCommand) => document.querySelector('.dialog') ?? commands[command]();
  if (desktop) return void desktop.onMenu(run);
  window.addEventListener('keydown', (event) => {
    if (event.altKey === isMac || event.ctrlKey !== isMac || event.metaKey) return;
    const [command] = [...letters].find(([, letter]) => event.code === `Key${letter}`) ?? [];
    if (!command) return;
    event.preventDefault();
    run(command);
  });
}
