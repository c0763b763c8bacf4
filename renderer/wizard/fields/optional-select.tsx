import { Select } from '../../design';

interface OptionalSelectProps<V> {
  value: V | undefined;
  options: readonly (readonly [value: V, label: string])[];
  /** The words for leaving the choice to Plumline. */
  unset: string;
  onChange(value: V | undefined): void;
}

/** A choice that may be left open. A value that is not among the options, as from a saved file, is kept. */
export function OptionalSelect<V extends string | boolean>({
  value,
  options,
  unset,
  onChange,
}: OptionalSelectProps<V>) {
  const known = value === undefined || options.some(([each]) => each === value);
  const all = [[undefined, unset] as const, ...options, ...(known ? [] : [[value, String(value)] as const])];
  return (
    <Select
      value={String(all.findIndex(([each]) => each === value))}
      options={all.map(([, label], index) => ({ value: String(index), label }))}
      onChange={(index) => onChange(all[Number(index)]?.[0])}
    />
  );
}
