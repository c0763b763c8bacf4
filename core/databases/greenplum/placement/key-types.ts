import { numericKey } from './numeric-key';
import { booleanKey, characterKey, integerKey, textKey, uuidKey } from './plain-keys';
import type { Scheme, ValueHasher } from './scheme';
import { dateKey, timestampKey } from './time-keys';

interface KeyType {
  /** The built-in operator classes that hash it so, less their `cdbhash_` and `_ops`. */
  readonly classes: readonly string[];
  /** `modifier` is `pg_attribute.atttypmod`. */
  hasher(scheme: Scheme, modifier: number): ValueHasher;
}

const MODIFIER_BASE = 4;

/** By `pg_type.typname`. */
export const KEY_TYPES: ReadonlyMap<string, KeyType> = new Map<string, KeyType>([
  ['int2', { classes: ['int2'], hasher: integerKey }],
  ['int4', { classes: ['int4'], hasher: integerKey }],
  ['int8', { classes: ['int8'], hasher: integerKey }],
  ['text', { classes: ['text'], hasher: textKey }],
  ['varchar', { classes: ['text', 'varchar'], hasher: textKey }],
  ['bpchar', { classes: ['bpchar'], hasher: characterKey }],
  ['uuid', { classes: ['uuid'], hasher: uuidKey }],
  ['bool', { classes: ['bool'], hasher: booleanKey }],
  ['date', { classes: ['date'], hasher: dateKey }],
  ['timestamp', { classes: ['timestamp'], hasher: (scheme, digits) => timestampKey(scheme, false, digits) }],
  [
    'timestamptz',
    { classes: ['timestamptz'], hasher: (scheme, digits) => timestampKey(scheme, true, digits) },
  ],
  [
    'numeric',
    {
      classes: ['numeric'],
      hasher: (scheme, modifier) =>
        numericKey(scheme, modifier < MODIFIER_BASE ? undefined : (modifier - MODIFIER_BASE) & 0xffff),
    },
  ],
]);
