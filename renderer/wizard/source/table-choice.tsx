import { useState } from 'react';
import { Field, Select } from '../../design';
import { useWizard } from '../context';
import { Chips } from '../fields/chips';
import { Combobox } from '../fields/combobox';
import { SideFailure } from '../fields/side-failure';
import { SpecField } from '../fields/spec-field';
import { partsOf, qualified } from '../fields/table-names';
import { useCatalog } from '../fields/use-catalog';
import { useStrings } from './strings';

/** A table, several, or a whole schema of one connection. */
export function TableChoice() {
  const t = useStrings();
  const {
    draft: {
      choice: { from },
      fromDatabase: source,
    },
    edit,
  } = useWizard();
  const [browsed, browse] = useState<string>();
  const chosen = partsOf(source.table);
  const named = from === 'schema' ? source.schema : from === 'table' ? chosen.schema : undefined;
  const schema = named ?? (from === 'schema' ? undefined : (browsed ?? partsOf(source.tables?.[0]).schema));
  const { schemas, tables, failed, reload } = useCatalog(source.connection, schema);
  const likely = schemas.find((name) => name !== 'public') ?? schemas[0];
  if (from !== 'schema' && schema === undefined && !source.table && likely) browse(likely);

  const options = [...new Set([...schemas, ...(schema ? [schema] : [])])].map((value) => ({
    value,
    label: value,
  }));
  const chooseSchema = (value: string) => {
    browse(value);
    if (from !== 'tables') edit('fromDatabase', from === 'schema' ? { schema: value } : { table: undefined });
  };
  const schemaSelect = (
    <Select value={schema} options={options} placeholder={t('choose')} onChange={chooseSchema} />
  );
  return (
    <>
      {from === 'schema' ? (
        <SpecField name="source.schema" label={t('schema')} hint={t('jobHint')}>
          {schemaSelect}
        </SpecField>
      ) : (
        <div className="wizard-table-name">
          <Field label={t('schema')}>{schemaSelect}</Field>
          {from === 'table' ? (
            <SpecField name="source.table" label={t('table')}>
              <Combobox
                value={chosen.name}
                suggestions={tables}
                placeholder={t('chooseOrType')}
                onChange={(name) => edit('fromDatabase', { table: name && qualified(schema, name) })}
              />
            </SpecField>
          ) : (
            <SpecField name="source.tables" label={t('tables')} hint={t('jobHint')}>
              <Chips
                value={source.tables}
                suggestions={tables}
                placeholder={t('chooseOrType')}
                complete={(name) => qualified(schema, name)}
                onChange={(names) => edit('fromDatabase', { tables: names })}
              />
            </SpecField>
          )}
        </div>
      )}
      <SideFailure notice={failed} onRetry={reload} />
    </>
  );
}
