import { Check, type LucideIcon } from 'lucide-react';
import { ContextMenu as AtPointer, DropdownMenu } from 'radix-ui';
import type { ReactElement } from 'react';

export type MenuItem =
  | 'separator'
  | {
      readonly label: string;
      readonly icon?: LucideIcon;
      readonly shortcut?: string;
      /** Present on items that are one of several choices. */
      readonly checked?: boolean;
      readonly danger?: boolean;
      readonly disabled?: boolean;
      onSelect(): void;
    };

function Items({
  items,
  parts: { Item, Separator },
}: {
  items: readonly MenuItem[];
  parts: typeof DropdownMenu | typeof AtPointer;
}) {
  return items.map((item, index) =>
    item === 'separator' ? (
      <Separator key={index} className="menu-separator" />
    ) : (
      <Item
        key={index}
        className="menu-item"
        role={item.checked === undefined ? 'menuitem' : 'menuitemradio'}
        aria-checked={item.checked}
        data-danger={item.danger}
        disabled={item.disabled}
        onSelect={() => item.onSelect()}
      >
        {item.icon && <item.icon />}
        <span className="grow truncate">{item.label}</span>
        {item.shortcut && <kbd aria-hidden>{item.shortcut}</kbd>}
        {item.checked && <Check />}
      </Item>
    ),
  );
}

export function Menu({
  trigger,
  items,
  align = 'start',
}: {
  trigger: ReactElement;
  items: readonly MenuItem[];
  align?: 'start' | 'end';
}) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
          <Items items={items} parts={DropdownMenu} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function ContextMenu({ items, children }: { items: readonly MenuItem[]; children: ReactElement }) {
  return (
    <AtPointer.Root modal={false}>
      <AtPointer.Trigger asChild>{children}</AtPointer.Trigger>
      {items.length > 0 && (
        <AtPointer.Portal>
          <AtPointer.Content className="menu" collisionPadding={8} loop>
            <Items items={items} parts={AtPointer} />
          </AtPointer.Content>
        </AtPointer.Portal>
      )}
    </AtPointer.Root>
  );
}
