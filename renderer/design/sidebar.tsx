import { ChevronRight, Ellipsis, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { IconButton } from './button';
import type { Tone } from './figures';
import { ContextMenu, Menu, type MenuItem } from './menu';
import { useStrings } from './strings';

export function SidebarSection({
  title,
  action,
  children,
}: {
  title: string;
  action?: ReactNode;
  children: ReactNode;
}) {
  const [open, setOpen] = useState(true);
  return (
    <section className="sidebar-section" aria-label={title}>
      <header className="spread">
        <h2>
          <button type="button" className="row" aria-expanded={open} onClick={() => setOpen(!open)}>
            <span className="truncate">{title}</span>
            <ChevronRight />
          </button>
        </h2>
        {action}
      </header>
      <div className="sidebar-section-body" hidden={!open}>
        {children}
      </div>
    </section>
  );
}

interface SidebarItemProps {
  icon: LucideIcon;
  /** The icon's colour. */
  tone?: Tone;
  label: string;
  detail?: ReactNode;
  menu?: readonly MenuItem[];
  onClick(): void;
}

export function SidebarItem({
  icon: Icon,
  tone = 'neutral',
  label,
  detail,
  menu = [],
  onClick,
}: SidebarItemProps) {
  const t = useStrings();
  return (
    <ContextMenu items={menu}>
      <div className="sidebar-item" data-tone={tone}>
        <button type="button" className="row" title={label} onClick={onClick}>
          <Icon />
          <span className="grow truncate">{label}</span>
          {detail && <span className="sidebar-item-detail">{detail}</span>}
        </button>
        {menu.length > 0 && (
          <Menu
            items={menu}
            trigger={<IconButton size="small" icon={Ellipsis} label={t('actions', { name: label })} />}
          />
        )}
      </div>
    </ContextMenu>
  );
}

export function StatusItem({
  icon: Icon,
  title,
  onClick,
  children,
}: {
  icon?: LucideIcon;
  title?: string;
  onClick?(): void;
  children: ReactNode;
}) {
  const Tag = onClick ? 'button' : 'span';
  return (
    <Tag className="status-item" title={title} onClick={onClick}>
      {Icon && <Icon />}
      {children}
    </Tag>
  );
}
