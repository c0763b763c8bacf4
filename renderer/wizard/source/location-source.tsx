import { Callout, Checkbox, Field } from '../../design';
import { useWizard } from '../context';
import { Chips } from '../fields/chips';
import { DialectFields } from '../fields/dialect-fields';
import { formatNames } from '../fields/format-names';
import { OptionalSelect } from '../fields/optional-select';
import { SpecField } from '../fields/spec-field';
import { useStrings } from './strings';

export function LocationSource() {
  const t = useStrings();
  const {
    draft: {
      fromLocation: location,
      options: { mapping },
    },
    edit,
  } = useWizard();
  return (
    <>
      <Callout>{t('locationAbout')}</Callout>
      <SpecField name="source.urls" label={t('urls')} hint={t('urlsHint')}>
        <Chips
          value={location.urls}
          placeholder="gpfdist://etl:8081/orders*.csv"
          onChange={(urls) => edit('fromLocation', { urls })}
        />
      </SpecField>
      <Field label={t('locationColumns')} hint={t('locationColumnsHint')}>
        <Chips
          value={mapping?.map(({ source }) => source)}
          onChange={(names) =>
            edit('options', {
              mapping: names?.map(
                (source) => mapping?.find((entry) => entry.source === source) ?? { source },
              ),
            })
          }
        />
      </Field>
      <div className="wizard-options">
        <SpecField name="source.format" label={t('format')}>
          <OptionalSelect
            value={location.format}
            options={[
              ['csv', formatNames.csv],
              ['text', formatNames.text],
              ['custom', t('pxfFormat')],
            ]}
            unset={t('auto')}
            onChange={(format) => edit('fromLocation', { format })}
          />
        </SpecField>
        {location.format !== 'custom' && (
          <DialectFields
            name="source"
            value={location}
            otherwise={{}}
            onChange={(change) => edit('fromLocation', change)}
          />
        )}
      </div>
      <Checkbox
        label={t('locationHeader')}
        checked={location.header}
        onChange={(header) => edit('fromLocation', { header })}
      />
    </>
  );
}
