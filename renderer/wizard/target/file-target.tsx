import type { FileFormat, WriteOptions } from '../../../core/api/public';
import { Checkbox, Segmented, Select, TextInput } from '../../design';
import { PathInput } from '../../files/path-input';
import { useLanguage } from '../../i18n/language';
import { useWizard } from '../context';
import { isJob } from '../draft';
import { decimalMarks, DialectFields, lineEnds, spelled } from '../fields/dialect-fields';
import { formatNames, isDelimited } from '../fields/format-names';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SpecField } from '../fields/spec-field';
import { formatOfPath, withExtension } from '../output-path';
import { Mapping } from './mapping';
import { useStrings } from './strings';

const modes = ['error', 'replace', 'append', 'ignore'] as const;
const formats = Object.entries(formatNames).filter(([value]) => value !== 'json') as [FileFormat, string][];

export function FileTarget() {
  const t = useStrings();
  const { locale } = useLanguage();
  const {
    draft,
    filled: { target },
    edit,
  } = useWizard();
  const { path: typed, options = {}, ifExists = 'error' } = draft.toFile;
  const path = typed ?? (target?.kind === 'file' ? target.path : undefined) ?? '';
  const format = options.format ?? formatOfPath(path);
  const set = (change: WriteOptions) => edit('toFile', { options: { ...options, ...change } });
  const setPath = (next: string) =>
    edit('toFile', { path: next, options: { ...options, format: formatOfPath(next) ? undefined : format } });
  const setFormat = (next: FileFormat) =>
    edit('toFile', { path: typed && withExtension(typed, next), options: { ...options, format: next } });

  return (
    <>
      <SpecField name="target.path" label={t('path')} hint={isJob(draft) ? t('jobPathHint') : undefined}>
        <PathInput mode="save" value={path} onChange={setPath} />
      </SpecField>
      <SpecField name="target.options.format" label={t('format')}>
        <Select
          value={format}
          options={formats.map(([value, label]) => ({ value, label }))}
          onChange={setFormat}
        />
      </SpecField>
      {format === 'csv' && (
        <Checkbox
          label={t('forExcel')}
          hint={t('forExcelHint')}
          checked={options.forExcel}
          onChange={(on) => set(on ? { forExcel: true, locale } : { forExcel: undefined, locale: undefined })}
        />
      )}
      {format === 'xlsx' && (
        <SpecField name="target.options.sheet" label={t('sheet')}>
          <TextInput value={options.sheet} placeholder={t('auto')} onChange={(sheet) => set({ sheet })} />
        </SpecField>
      )}
      <SpecField name="target.ifExists" label={t('ifFileExists')}>
        <Segmented
          label={t('ifFileExists')}
          value={ifExists}
          options={modes.map((value) => ({
            value,
            label: t(value),
            disabled: value === 'append' && (format === 'xlsx' || format === 'parquet'),
          }))}
          onChange={(value) => edit('toFile', { ifExists: value === 'error' ? undefined : value })}
        />
      </SpecField>
      {!isJob(draft) && <Mapping />}
      {(isDelimited(format) || format === 'xlsx') && (
        <Section
          title={t('fileOptions')}
          summary={listed(
            options.encoding,
            spelled(options.delimiter),
            options.header === false && t('noHeader'),
          )}
          fields={['target.options']}
        >
          {isDelimited(format) && (
            <div className="wizard-options">
              <DialectFields
                name="target.options"
                value={options}
                otherwise={{ encoding: 'utf-8' }}
                onChange={set}
              />
              <SpecField name="target.options.lineEnd" label={t('lineEnd')}>
                <OptionalSelect
                  value={options.lineEnd}
                  options={lineEnds}
                  unset={t('auto')}
                  onChange={(lineEnd) => set({ lineEnd })}
                />
              </SpecField>
              <SpecField name="target.options.decimal" label={t('decimal')}>
                <OptionalSelect
                  value={options.decimal}
                  options={decimalMarks}
                  unset={t('auto')}
                  onChange={(decimal) => set({ decimal })}
                />
              </SpecField>
              {options.forExcel && (
                <SpecField name="target.options.locale" label={t('locale')}>
                  <TextInput
                    value={options.locale}
                    placeholder={t('auto')}
                    onChange={(value) => set({ locale: value })}
                  />
                </SpecField>
              )}
            </div>
          )}
          <Checkbox
            label={t('header')}
            checked={options.header ?? format !== 'text'}
            onChange={(header) => set({ header })}
          />
        </Section>
      )}
    </>
  );
}
