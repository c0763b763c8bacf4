import type { ComponentProps } from 'react';
import { useField } from './field';

type InputProps = Omit<ComponentProps<'input'>, 'value' | 'onChange'>;

export function TextInput({
  value = '',
  onChange,
  className = '',
  ...rest
}: InputProps & { value: string | undefined; onChange(value: string): void }) {
  return (
    <input
      spellCheck={false}
      autoComplete="off"
      {...useField()}
      {...rest}
      className={`input ${className}`}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  );
}

/** A whole number that is not negative, or `undefined` while empty. */
export function NumberInput({
  value,
  onChange,
  ...rest
}: InputProps & { value: number | undefined; onChange(value: number | undefined): void }) {
  const change = (typed: string) => {
    const text = typed.trim();
    if (/^\d{0,15}$/.test(text)) onChange(text === '' ? undefined : Number(text));
  };
  return <TextInput inputMode="numeric" {...rest} value={value?.toString()} onChange={change} />;
}
