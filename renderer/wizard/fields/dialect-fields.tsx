import { useStrings } from '../strings';
import { Combobox } from './combobox';
import { SpecField } from './spec-field';

interface Dialect {
  encoding?: string;
  delimiter?: string;
  nullText?: string;
}

interface DialectFieldsProps {
  /** The dotted path of the group in the spec. */
  name: string;
  value: Dialect;
  /** What holds while a field is left empty. */
  otherwise: Dialect;
  onChange(change: Dialect): void;
}

export const lineEnds = [
  ['lf', 'LF'],
  ['crlf', 'CRLF'],
  ['cr', 'CR'],
] as const;
export const decimalMarks = [
  ['.', '1.5'],
  [',', '1,5'],
] as const;
const encodings = ['utf-8', 'utf-16le', 'utf-16be', 'windows-1251', 'windows-1252', 'koi8-r', 'cp866'];

/** Values that would be invisible in a field, and how they are typed. */
const spellings = new Map([
  ['\t', '\\t'],
  ['', '""'],
  [' ', '" "'],
]);
export const spelled = (value: string | undefined) =>
  value === undefined ? undefined : (spellings.get(value) ?? value);
const meant = (typed: string | undefined) =>
  [...spellings].find(([, spelling]) => spelling === typed)?.[0] ?? typed;

/** The options that all delimited text has, whether it is read or written. */
export function DialectFields({ name, value, otherwise, onChange }: DialectFieldsProps) {
  const t = useStrings();
  const suggestions = {
    encoding: encodings.map((encoding) => ({ value: encoding })),
    delimiter: [
      { value: ',', detail: t('comma') },
      { value: ';', detail: t('semicolon') },
      { value: '\\t', detail: t('tab') },
      { value: '|', detail: t('bar') },
    ],
    nullText: [{ value: '""', detail: t('emptyField') }, { value: 'NULL' }, { value: '\\N' }],
  };
  return (['encoding', 'delimiter', 'nullText'] as const).map((key) => (
    <SpecField key={key} name={`${name}.${key}`} label={t(key)}>
      <Combobox
        value={spelled(value[key])}
        placeholder={otherwise[key] === '' ? t('emptyField') : (spelled(otherwise[key]) ?? t('automatic'))}
        suggestions={suggestions[key]}
        onChange={(typed) => onChange({ [key]: meant(typed) })}
      />
    </SpecField>
  ));
}
