import { Bookmark, Copy, Flag, FolderOpen, Pencil, Play, Trash2 } from 'lucide-react';
import type { SavedTransfer } from '../../core/api/public';
import { attempt, call, desktop } from '../bridge/call';
import { useCall } from '../bridge/use-call';
import {
  confirm,
  IconButton,
  Loading,
  NoticeBox,
  SidebarItem,
  SidebarSection,
  toast,
  type MenuItem,
} from '../design';
import { copyText } from '../design/clipboard';
import { editSpec, runUnreviewed } from '../runs/start-run';
import { openTab } from '../tabs/store';
import { useStrings } from './strings';

function SavedItem({ name, path, spec }: SavedTransfer) {
  const t = useStrings();
  const open = () => editSpec(spec, name);
  const remove = async () => {
    if (
      await confirm({
        title: t('removeTitle', { name }),
        body: t('removeBody'),
        action: t('remove'),
        danger: true,
      })
    ) {
      await call('saved.remove', { name });
    }
  };
  const menu: MenuItem[] = [
    { label: t('run'), icon: Play, onSelect: () => attempt(runUnreviewed(spec, { savedAs: name })) },
    { label: t('open'), icon: Pencil, onSelect: open },
    'separator',
    ...(desktop
      ? [{ label: t('showFile'), icon: FolderOpen, onSelect: () => desktop?.showInFolder(path) }]
      : []),
    { label: t('copyPath'), icon: Copy, onSelect: () => copyText(path) && toast(t('copied')) },
    'separator',
    { label: t('remove'), icon: Trash2, danger: true, onSelect: () => attempt(remove()) },
  ];
  return <SidebarItem icon={Bookmark} label={name} menu={menu} onClick={open} />;
}

export function SavedSection() {
  const t = useStrings();
  const { data, error } = useCall('saved.list', {}, { reloadOn: 'saved' });
  return (
    <SidebarSection
      title={t('title')}
      action={
        <IconButton size="small" icon={Flag} label={t('marks')} onClick={() => openTab({ kind: 'marks' })} />
      }
    >
      {error ? <NoticeBox notice={error} /> : !data && <Loading />}
      {data?.length === 0 && <p className="muted">{t('empty')}</p>}
      {data?.map((saved) => (
        <SavedItem key={saved.name} {...saved} />
      ))}
    </SidebarSection>
  );
}
