import { formatName, type WriteMode } from '../../../core/api/public';
import { Badge, ChoiceCards, Select } from '../../design';
import { SqlListing } from '../../plan/plan-sql';
import { SqlEditor } from '../../sql/sql-editor';
import { useWizard } from '../context';
import { isDestructive, isJob } from '../draft';
import { Chips } from '../fields/chips';
import { Combobox } from '../fields/combobox';
import { ConnectionField } from '../fields/connection-field';
import { OptionalSelect } from '../fields/optional-select';
import { listed, Section } from '../fields/section';
import { SideFailure } from '../fields/side-failure';
import { SpecField } from '../fields/spec-field';
import { partsOf, qualified } from '../fields/table-names';
import { useCatalog } from '../fields/use-catalog';
import { Distribution } from './distribution';
import { Mapping } from './mapping';
import { useStrings } from './strings';

const modes: readonly WriteMode[] = ['append', 'upsert', 'truncate', 'replace', 'ignore', 'error'];

function useTablePlan() {
  const { outline } = useWizard();
  return outline?.target.kind === 'database' ? outline.target : undefined;
}

function TableName() {
  const t = useStrings();
  const { draft, edit } = useWizard();
  const planned = useTablePlan()?.write;
  const { connection, table } = draft.toTable;
  const typed = isJob(draft) ? {} : partsOf(table);
  const chosen = typed.schema ?? draft.toTable.schema;
  const schema = chosen ?? (planned && formatName(planned.table.schema));
  const { schemas, tables, failed, reload } = useCatalog(connection, schema);
  const place = (inSchema: string | undefined, name: string | undefined) =>
    edit(
      'toTable',
      name ? { table: qualified(inSchema, name), schema: undefined } : { table: undefined, schema: inSchema },
    );
  const options = [...new Set([...schemas, ...(schema ? [schema] : [])])];

  if (isJob(draft)) {
    return (
      <SpecField name="target.schema" label={t('schema')} hint={t('jobSchemaHint')}>
        <OptionalSelect
          value={chosen}
          options={options.map((name) => [name, name])}
          unset={t('auto')}
          onChange={(name) => edit('toTable', { schema: name })}
        />
      </SpecField>
    );
  }
  const state =
    planned &&
    (planned.existing ? <Badge>{t('exists')}</Badge> : <Badge tone="success">{t('willBeCreated')}</Badge>);
  return (
    <>
      <div className="wizard-table-name">
        <SpecField name="target.schema" label={t('schema')}>
          <Select
            value={schema}
            options={options.map((value) => ({ value, label: value }))}
            placeholder={t('auto')}
            onChange={(name) => place(name, typed.name)}
          />
        </SpecField>
        <div className="wizard-badged">
          <SpecField name="target.table" label={t('table')}>
            <Combobox
              value={typed.name ?? (planned && formatName(planned.table.name))}
              suggestions={tables}
              placeholder={t('namedAfterSource')}
              onChange={(name) => place(chosen, name)}
            />
          </SpecField>
          {state}
        </div>
      </div>
      <SideFailure notice={failed} onRetry={reload} />
    </>
  );
}

function WriteModes() {
  const t = useStrings();
  const { draft, outline, edit } = useWizard();
  const existing = useTablePlan()?.write.existing;
  const { ifExists = 'append', key } = draft.toTable;
  const names =
    existing?.columns.map(({ name }) => name) ??
    outline?.columns.flatMap(({ target }) => target?.name ?? []) ??
    [];
  return (
    <Section
      key={String(Boolean(existing))}
      title={t('writeMode')}
      summary={t(ifExists)}
      fields={['target.ifExists', 'target.key']}
      defaultOpen={Boolean(existing) || isJob(draft)}
    >
      <div className="wizard-modes" data-destructive={isDestructive(ifExists)}>
        <SpecField name="target.ifExists" label={t('ifTableExists')}>
          <ChoiceCards
            label={t('ifTableExists')}
            value={ifExists}
            options={modes.map((value) => ({ value, label: t(value), description: t(`about.${value}`) }))}
            onChange={(value) => edit('toTable', { ifExists: value === 'append' ? undefined : value })}
          />
        </SpecField>
      </div>
      {ifExists === 'upsert' && (
        <SpecField name="target.key" label={t('key')} hint={t('keyHint')}>
          <Chips
            value={key}
            suggestions={names.map((value) => ({ value }))}
            placeholder={existing?.primaryKey.join(', ') || t('chooseColumns')}
            onChange={(columns) => edit('toTable', { key: columns })}
          />
        </SpecField>
      )}
    </Section>
  );
}

function AroundTheLoad() {
  const t = useStrings();
  const {
    draft: { toTable },
    edit,
  } = useWizard();
  return (
    <Section
      title={t('around')}
      summary={listed(
        toTable.before?.trim() && t('before'),
        toTable.after?.trim() && t('after'),
        toTable.analyze !== undefined && `ANALYZE: ${t(toTable.analyze ? 'always' : 'never')}`,
      )}
      fields={['target.before', 'target.after', 'target.analyze']}
    >
      {(['before', 'after'] as const).map((when) => (
        <SpecField
          key={when}
          name={`target.${when}`}
          label={t(when)}
          hint={when === 'after' && t('aroundHint')}
        >
          <SqlEditor
            label={t(when)}
            variant="fit"
            connection={toTable.connection}
            value={toTable[when]}
            onChange={(sql) => edit('toTable', { [when]: sql })}
          />
        </SpecField>
      ))}
      <SpecField name="target.analyze" label={t('analyze')}>
        <OptionalSelect
          value={toTable.analyze}
          options={[
            [true, t('always')],
            [false, t('never')],
          ]}
          unset={t('analyzeAuto')}
          onChange={(analyze) => edit('toTable', { analyze })}
        />
      </SpecField>
    </Section>
  );
}

export function TableTarget() {
  const t = useStrings();
  const { draft, plan, edit } = useWizard();
  const planned = useTablePlan();
  const { connection, ifExists, distribution, storage } = draft.toTable;
  const creates = isJob(draft) || !planned?.write.existing || ifExists === 'replace';
  const createSql =
    plan?.target.kind === 'database' && !plan.tables ? plan.target.write.createSql : undefined;
  const distributes =
    (creates && planned?.server.capabilities.distributesTables) || (distribution ?? storage);
  return (
    <>
      <ConnectionField
        side="target"
        value={connection}
        onChange={(name) => edit('toTable', { connection: name })}
      />
      <TableName />
      <WriteModes />
      {!isJob(draft) && (draft.choice.from !== 'location' || draft.options.mapping) && (
        <Mapping creates={creates} />
      )}
      {distributes && <Distribution />}
      {createSql && (
        <Section title={t('definition')} fields={[]} defaultOpen>
          <SqlListing label={t('willRun')} sql={[createSql]} />
        </Section>
      )}
      <AroundTheLoad />
    </>
  );
}
