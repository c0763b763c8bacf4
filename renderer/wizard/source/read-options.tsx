import type { FileDescription, FileFormat, ReadOptions } from '../../../core/api/public';
import { Button, Checkbox, NumberInput } from '../../design';
import { useWizard } from '../context';
import { Chips } from '../fields/chips';
import { decimalMarks, DialectFields, lineEnds, spelled } from '../fields/dialect-fields';
import { formatNames, isDelimited } from '../fields/format-names';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';

type Chosen =
  'format' | 'sheet' | 'quote' | 'escape' | 'lineEnd' | 'header' | 'decimal' | 'thousands' | 'dateOrder';
type Choices = { [Key in Chosen]: readonly (readonly [NonNullable<ReadOptions[Key]>, string])[] };

function useChoices(sheets: readonly string[] = []): Choices {
  const t = useStrings();
  return {
    format: Object.entries(formatNames) as [FileFormat, string][],
    sheet: sheets.map((sheet) => [sheet, sheet]),
    quote: [
      ['"', '"'],
      ["'", "'"],
      ['', t('none')],
    ],
    escape: [
      ['"', '""'],
      ['\\', '\\"'],
    ],
    lineEnd: lineEnds,
    header: [
      [true, t('yes')],
      [false, t('no')],
    ],
    decimal: decimalMarks,
    thousands: [
      ['', '1000'],
      [' ', '1 000'],
      [',', '1,000'],
      ['.', '1.000'],
      ["'", "1'000"],
    ],
    dateOrder: [
      ['dmy', t('dmy')],
      ['mdy', t('mdy')],
    ],
  };
}

export function ReadOptionsSection({ description }: { description?: FileDescription }) {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const choices = useChoices(description?.sheets);
  const own = draft.fromFile.options ?? {};
  const found = { ...description?.options, format: description?.format };
  const format = own.format ?? found.format;
  const delimited = format === undefined || isDelimited(format);
  const tabular = delimited || format === 'xlsx';
  const set = (change: ReadOptions) => edit('fromFile', { options: { ...own, ...change } });
  const labelOf = (key: Chosen) => choices[key].find(([value]) => value === found[key])?.[1];

  const select = <Key extends Chosen>(key: Key) => (
    <SpecField name={`source.options.${key}`} label={t(key as Chosen)}>
      <OptionalSelect<string | boolean>
        value={own[key]}
        options={choices[key]}
        unset={listed(own[key] === undefined && labelOf(key), t('auto'))}
        onChange={(value) => set({ [key]: value })}
      />
    </SpecField>
  );
  const count = (key: 'skipLines' | 'skipLastRows') => (
    <SpecField name={`source.options.${key}`} label={t(key)}>
      <NumberInput
        value={own[key]}
        placeholder={String(found[key] ?? 0)}
        onChange={(value) => set({ [key]: value })}
      />
    </SpecField>
  );
  const list = (key: 'trueWords' | 'falseWords' | 'columnNames') => (
    <SpecField name={`source.options.${key}`} label={t(key)}>
      <Chips
        value={own[key]}
        placeholder={found[key]?.join(', ') || t('auto')}
        onChange={(value) => set({ [key]: value })}
      />
    </SpecField>
  );
  const summary = listed(
    labelOf('format'),
    found.sheet,
    found.encoding,
    found.delimiter && t('separatedBy', { delimiter: spelled(found.delimiter) ?? '' }),
    found.header !== undefined && t(found.header ? 'withHeader' : 'withoutHeader').toLowerCase(),
    Boolean(found.skipLines) && t('skipped', { count: found.skipLines ?? 0 }),
    found.decimal === ',' && t('decimalComma'),
    labelOf('dateOrder')?.toLowerCase(),
  );

  return (
    <>
      {choices.sheet.length > 1 && select('sheet')}
      <Section title={t('detected')} summary={summary} fields={['source.options']}>
        <div className="wizard-options">
          {select('format')}
          {delimited && <DialectFields name="source.options" value={own} otherwise={found} onChange={set} />}
          {delimited && select('quote')}
          {delimited && select('escape')}
          {delimited && select('lineEnd')}
          {tabular && select('header')}
          {tabular && count('skipLines')}
          {tabular && count('skipLastRows')}
          {format !== 'parquet' && (
            <>
              {select('decimal')}
              {select('thousands')}
              {select('dateOrder')}
              {list('trueWords')}
              {list('falseWords')}
            </>
          )}
          {list('columnNames')}
        </div>
        {tabular && (
          <Checkbox
            label={t('keepEmptyRows')}
            checked={own.keepEmptyRows}
            onChange={(on) => set({ keepEmptyRows: on || undefined })}
          />
        )}
        {Object.values(own).some((value) => value !== undefined) && (
          <div>
            <Button size="small" onClick={() => edit('fromFile', { options: undefined })}>
              {t('detectAgain')}
            </Button>
          </div>
        )}
      </Section>
    </>
  );
}
