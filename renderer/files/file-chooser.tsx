import { ArrowUp, File, Folder, House } from 'lucide-react';
import { useRef, useState } from 'react';
import type { Desktop } from '../../core/api/public';
import { call } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import { Button, Dialog, Empty, Failed, Field, IconButton, Loading, SidebarItem, TextInput } from '../design';
import { useAppInfo } from '../frame/app-info';
import { useFormat } from '../i18n/use-format';
import { useStrings } from './strings';
import './files.css';

type ChooserProps = Parameters<Desktop['chooseFile']>[0] & { close(path: string | null): void };

const mostListed = 500;

function split(path: string): { folder?: string; name: string } {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1;
  return { folder: path.slice(0, cut) || undefined, name: path.slice(cut) };
}

/** The typed path steers the list: its folder is shown, narrowed to the name begun. */
export function FileChooser({ mode, defaultPath = '', close }: ChooserProps) {
  const t = useStrings();
  const format = useFormat();
  const home = useAppInfo()?.homeFolder;
  const [path, setPath] = useState(defaultPath);
  const input = useRef<HTMLInputElement>(null);
  const [typing, setTyping] = useState(false);
  const { folder, name } = split(path);
  const {
    data: listing,
    error,
    loading,
    reload,
  } = useCall('files.list', { path: folder }, { delay: typing ? 150 : 0 });
  const separator = listing?.separator ?? '/';
  const inside = (parent: string, child: string) =>
    (parent.endsWith(separator) ? parent : parent + separator) + child;

  function go(next: string) {
    setTyping(false);
    setPath(next);
    input.current?.focus();
  }
  const enter = (parent: string) => go(inside(parent, mode === 'save' ? name : ''));

  async function submit() {
    const full = folder === undefined && listing ? inside(listing.path, name) : path;
    if (mode === 'folder') return close(full);
    const isFolder = await call('files.list', { path: full }).then(
      (found) => split(found.path).name === name || name === '',
      () => false,
    );
    if (isFolder) go(inside(full, ''));
    else close(full);
  }

  const entries = (listing?.entries ?? []).filter(
    (entry) =>
      (entry.folder || mode !== 'folder') &&
      (!typing || entry.name.toLowerCase().includes(name.toLowerCase())),
  );
  return (
    <Dialog
      title={t(mode)}
      size="medium"
      onClose={() => close(null)}
      onSubmit={() => void submit()}
      footer={
        <>
          <Button onClick={() => close(null)}>{t('cancel')}</Button>
          <Button type="submit" variant="primary" disabled={mode !== 'folder' && path === ''}>
            {t('choose')}
          </Button>
        </>
      }
    >
      <Field label={t('path')} hint={t('where')}>
        <div className="row">
          <TextInput
            ref={input}
            autoFocus
            data-testid="file-chooser-path"
            value={path}
            placeholder={listing?.path}
            onChange={(typed) => {
              setTyping(true);
              setPath(typed);
            }}
          />
          <IconButton
            icon={ArrowUp}
            label={t('up')}
            disabled={!listing?.parent}
            onClick={() => listing?.parent && enter(listing.parent)}
          />
          <IconButton icon={House} label={t('home')} onClick={() => home && enter(home)} />
        </div>
      </Field>
      <div className="file-list" role="group" aria-label={t('entries')}>
        {error ? (
          <Failed notice={error} onRetry={reload} />
        ) : loading ? (
          <Loading />
        ) : entries.length === 0 ? (
          <Empty icon={Folder} title={t('empty')} />
        ) : (
          entries
            .slice(0, mostListed)
            .map((entry) => (
              <SidebarItem
                key={entry.path}
                icon={entry.folder ? Folder : File}
                tone={entry.folder ? 'accent' : 'neutral'}
                label={entry.name}
                detail={entry.bytes === undefined ? undefined : format.bytes(entry.bytes)}
                onClick={() =>
                  entry.folder ? enter(entry.path) : mode === 'open' ? close(entry.path) : go(entry.path)
                }
              />
            ))
        )}
        {entries.length > mostListed && (
          <p className="muted small">{t('more', { count: entries.length - mostListed })}</p>
        )}
      </div>
    </Dialog>
  );
}
