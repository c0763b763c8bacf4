import { decodeField } from '../../../rows/copy-text';
import { jumpScheme } from './jump-scheme';
import { KEY_TYPES } from './key-types';
import { legacyScheme } from './legacy-scheme';

export interface KeyColumn {
  /** Its place among the fields of a row. */
  readonly index: number;
  /** `pg_type.typname`. */
  readonly type: string;
  /** Absent on version 5. */
  readonly opclass?: string;
  /** `pg_attribute.atttypmod`: a numeric or a timestamp is hashed after it is rounded to this. */
  readonly modifier?: number;
}

/** The segment of the COPY text row that lies from `start` to its line feed at `end`. */
export type Locator = (data: Buffer, start: number, end: number) => number;

const TAB = 0x09;
const BACKSLASH = 0x5c;

export function createLocator(key: readonly KeyColumn[], segments: number): Locator {
  const scheme = key.some(({ opclass }) => opclass?.startsWith('cdbhash_') ?? true)
    ? legacyScheme
    : jumpScheme;
  const columns = key.map(({ index, type, modifier = -1 }) => {
    const keyType = KEY_TYPES.get(type);
    if (!keyType) throw new RangeError(`A key of type ${type} cannot be hashed.`);
    return { index, add: keyType.hasher(scheme, modifier) };
  });

  return (data, rowStart, rowEnd) => {
    let hash = scheme.initial;
    for (const { index, add } of columns) {
      let start = rowStart;
      for (let tabs = 0; tabs < index && start < rowEnd; start++) if (data[start] === TAB) tabs++;
      let end = start;
      let escaped = false;
      for (; end < rowEnd && data[end] !== TAB; end++) escaped ||= data[end] === BACKSLASH;
      if (!escaped) {
        hash = add(hash, data, start, end);
        continue;
      }
      const value = decodeField(data.toString('latin1', start, end));
      hash = value === null ? scheme.null(hash) : add(hash, Buffer.from(value, 'latin1'), 0, value.length);
    }
    return scheme.segment(hash, segments);
  };
}
