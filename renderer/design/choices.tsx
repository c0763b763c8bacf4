import { ChevronDown, type LucideIcon } from 'lucide-react';
import { RadioGroup } from 'radix-ui';
import { useId, type ComponentProps, type ReactNode } from 'react';
import { useField } from './field';

export interface Option<V extends string> {
  readonly value: V;
  readonly label: string;
  readonly description?: ReactNode;
  readonly icon?: LucideIcon;
  readonly disabled?: boolean;
}

interface Choice<V extends string> {
  value: V | undefined;
  options: readonly Option<V>[];
  onChange(value: NoInfer<V>): void;
}

function choose<V extends string>({ options, onChange }: Choice<V>, value: string) {
  const option = options.find((each) => each.value === value);
  if (option) onChange(option.value);
}

type SelectProps<V extends string> = Choice<V> &
  Omit<ComponentProps<'select'>, 'value' | 'onChange'> & { placeholder?: string };

export function Select<V extends string>(props: SelectProps<V>) {
  const { value, options, onChange, placeholder, className = '', ...rest } = props;
  const chosen = options.some((option) => option.value === value);
  return (
    <span className={`select ${className}`}>
      <select
        {...useField()}
        {...rest}
        className="input"
        value={chosen ? value : ''}
        onChange={(event) => choose(props, event.target.value)}
      >
        {!chosen && (
          <option value="" disabled>
            {placeholder}
          </option>
        )}
        {options.map((option) => (
          <option key={option.value} value={option.value} disabled={option.disabled}>
            {option.label}
          </option>
        ))}
      </select>
      <ChevronDown />
    </span>
  );
}

export function Segmented<V extends string>(props: Choice<V> & { label: string }) {
  return (
    <RadioGroup.Root
      className="segmented"
      aria-label={props.label}
      value={props.value ?? null}
      onValueChange={(value) => choose(props, value)}
    >
      {props.options.map(({ value, label, icon: Icon, disabled }) => (
        <RadioGroup.Item key={value} value={value} disabled={disabled}>
          {Icon && <Icon />}
          {label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

export function ChoiceCards<V extends string>(props: Choice<V> & { label: string }) {
  return (
    <RadioGroup.Root
      className="choice-cards"
      aria-label={props.label}
      value={props.value ?? null}
      onValueChange={(value) => choose(props, value)}
    >
      {props.options.map(({ value, label, description, icon: Icon, disabled }) => (
        <RadioGroup.Item key={value} className="choice-card" value={value} disabled={disabled}>
          <span className="row">
            {Icon && <Icon />}
            {label}
          </span>
          {description && <span className="field-hint">{description}</span>}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

interface CheckboxProps {
  label: ReactNode;
  hint?: ReactNode;
  checked: boolean | undefined;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, hint, checked = false, disabled, onChange }: CheckboxProps) {
  const id = useId();
  return (
    <div className="checkbox">
      <input
        id={id}
        type="checkbox"
        checked={checked}
        disabled={disabled}
        aria-describedby={hint ? `${id}-hint` : undefined}
        onChange={(event) => onChange(event.target.checked)}
      />
      <label htmlFor={id}>{label}</label>
      {hint && (
        <span id={`${id}-hint`} className="field-hint">
          {hint}
        </span>
      )}
    </div>
  );
}
