import { ChevronDown } from 'lucide-react';
import { Popover } from 'radix-ui';
import { useEffect, useId, useRef, useState, type KeyboardEvent } from 'react';
import { TextInput } from '../../design';

export interface Suggestion {
  readonly value: string;
  readonly detail?: string;
}

interface ComboboxProps {
  value: string | undefined;
  suggestions?: readonly Suggestion[];
  placeholder?: string;
  disabled?: boolean;
  'aria-label'?: string;
  'aria-invalid'?: boolean;
  /** Called on a pick, on Enter and on leaving, so that a half-typed name raises no error. */
  onChange(value: string | undefined): void;
}

const mostOffered = 100;

/** Free text, with suggestions that narrow as it is typed. */
export function Combobox({ value, suggestions = [], onChange, ...input }: ComboboxProps) {
  const id = useId();
  const anchor = useRef<HTMLSpanElement>(null);
  const [typed, setTyped] = useState<string>();
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const sought = typed?.trim().toLowerCase() ?? '';
  const offered = open
    ? suggestions.filter((each) => each.value.toLowerCase().includes(sought)).slice(0, mostOffered)
    : [];
  const shown = offered.length > 0;
  useEffect(
    () => void document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' }),
    [id, active],
  );

  const settle = (text: string | undefined) => {
    setTyped(undefined);
    setOpen(false);
    setActive(-1);
    if (text !== undefined && text !== (value ?? '')) onChange(text || undefined);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key === 'Enter') settle(offered[active]?.value ?? typed);
    else if (event.key === 'Escape') settle(undefined);
    else if (event.key === 'ArrowUp') setActive(Math.max(0, active - 1));
    else if (event.key === 'ArrowDown') {
      setOpen(true);
      setActive(open ? Math.min(offered.length - 1, active + 1) : 0);
    } else return;
    event.preventDefault();
  };

  return (
    <Popover.Root open={shown}>
      <Popover.Anchor asChild>
        <span className="select" ref={anchor}>
          <TextInput
            {...input}
            role="combobox"
            aria-autocomplete="list"
            aria-expanded={shown}
            aria-controls={shown ? id : undefined}
            aria-activedescendant={shown && active >= 0 ? `${id}-${active}` : undefined}
            value={typed ?? value}
            onChange={(text) => {
              setTyped(text);
              setOpen(true);
              setActive(-1);
            }}
            onClick={() => setOpen(!open)}
            onKeyDown={onKeyDown}
            onBlur={() => settle(typed)}
          />
          {suggestions.length > 0 && <ChevronDown />}
        </span>
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          role="listbox"
          aria-label={input['aria-label'] ?? anchor.current?.querySelector('input')?.labels?.[0]?.textContent}
          className="menu combobox-list"
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offered.map((each, index) => (
            <div
              key={each.value}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              className="menu-item"
              onClick={() => settle(each.value)}
            >
              <span className="grow truncate">{each.value}</span>
              <span className="muted small">{each.detail}</span>
            </div>
          ))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
