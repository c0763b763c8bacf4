import { X } from 'lucide-react';
import { IconButton } from '../../design';
import { useStrings } from '../strings';
import { Combobox, type Suggestion } from './combobox';

interface ChipsProps {
  value: readonly string[] | undefined;
  suggestions?: readonly Suggestion[];
  placeholder?: string;
  /** What an entry is kept as, where that is not how it was typed. */
  complete?(typed: string): string;
  onChange(value: string[] | undefined): void;
}

/** An ordered list of distinct entries; `undefined` while empty. */
export function Chips({
  value = [],
  suggestions,
  placeholder,
  complete = (typed) => typed,
  onChange,
}: ChipsProps) {
  const t = useStrings();
  const add = (typed = '') => typed.trim() && onChange([...new Set([...value, complete(typed.trim())])]);
  const remove = (entry: string) =>
    onChange(value.length > 1 ? value.filter((other) => other !== entry) : undefined);
  return (
    <>
      <Combobox
        value={undefined}
        suggestions={suggestions?.filter((each) => !value.includes(complete(each.value)))}
        placeholder={value.length > 0 ? t('addAnother') : placeholder}
        onChange={add}
      />
      {value.length > 0 && (
        <ul className="chips plain-list">
          {value.map((entry) => (
            <li key={entry}>
              <span className="truncate" title={entry}>
                {entry}
              </span>
              <IconButton
                size="small"
                icon={X}
                label={t('remove', { name: entry })}
                onClick={() => remove(entry)}
              />
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
