import type { Holder, SpecFlag } from './spec-flags';

/** A spec while it is being put together. */
export interface Draft {
  [field: string]: unknown;
}

const NOT_DELIMITED = /\.(parquet|xlsx|jsonl?|ndjson)(\.gz)?$/i;

/** The dotted field of this spec that an option stands for, if the spec has a place for it. */
export function fieldOf({ name, fields }: SpecFlag, spec: Draft): string | undefined {
  const [first, second] = (Object.keys(fields) as Holder[]).flatMap((holder) => {
    const [side = '', kind] = holder.split(' ');
    if (kind === undefined) return [fields[holder]];
    return valueAt(spec, `${side}.kind`) === kind ? [`${side}.${fields[holder]}`] : [];
  });
  return second !== undefined && meansNothingTo(name, String(valueAt(spec, 'source.path'))) ? second : first;
}

/** Between two files an option is the source's, unless the source is plainly of a format without it. */
function meansNothingTo(flag: string, path: string): boolean {
  if (flag === 'sheet') return /\.(csv|tsv|txt|parquet|jsonl?|ndjson)(\.gz)?$/i.test(path);
  if (flag === 'delimiter' || flag === 'line-end') return NOT_DELIMITED.test(path);
  return flag !== 'format' && (flag === 'encoding' ? /\.(parquet|xlsx)$/i : /\.parquet$/i).test(path);
}

export function valueAt(spec: Draft, field: string): unknown {
  return field.split('.').reduce<unknown>((holder, key) => (holder as Draft | undefined)?.[key], spec);
}

export function setAt(spec: Draft, field: string, value: unknown): void {
  const [key = '', ...rest] = field.split('.');
  if (rest.length > 0) setAt((spec[key] ??= {}) as Draft, rest.join('.'), value);
  else spec[key] = value;
}
