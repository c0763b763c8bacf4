import { ArrowRight } from 'lucide-react';
import { useState } from 'react';
import {
  indexOfName,
  type Column,
  type MappedColumn,
  type MappingEntry,
  type Plan,
  type TableColumn,
} from '../../../core/api/public';
import { Button, Loading } from '../../design';
import { typeLabel } from '../../grid/columns';
import { useProblem, useWizard } from '../context';
import { Combobox } from '../fields/combobox';
import { listed, Section } from '../fields/section';
import { ProblemText } from '../fields/spec-field';
import { isWithin } from '../steps';
import { isException, withEntry } from './mapping-entries';
import { useStrings } from './strings';

const pageSize = 60;
const commonTypes = {
  postgres:
    'text,integer,bigint,numeric,numeric(18,2),double precision,boolean,date,timestamp,timestamptz,uuid,jsonb,varchar(255)',
  teradata: 'VARCHAR(255),INTEGER,BIGINT,DECIMAL(18,2),FLOAT,BYTEINT,DATE,TIMESTAMP(6),CLOB',
};
const typeSuggestions = ({ type }: Column) =>
  commonTypes[type.native?.family ?? 'postgres'].split(/,(?!\d)/).map((value) => ({ value }));

interface RowProps {
  column: MappedColumn;
  entry?: MappingEntry;
  /** The columns to choose from, when the table stays as it is. */
  existing?: readonly TableColumn[];
  editsType: boolean;
  faulty: boolean;
  onChange(change: Omit<MappingEntry, 'source'>): void;
}

function Row({ column: { source, header, target }, entry, existing, editsType, faulty, onChange }: RowProps) {
  const t = useStrings();
  const skipped = entry?.target === null;
  const name = entry?.target ?? target?.name;
  const type = existing ? existing.find((column) => column.name === name)?.type : target?.type;
  return (
    <div className="mapping-row" data-skipped={skipped}>
      <label className="row" title={header ?? source}>
        <input
          type="checkbox"
          checked={!skipped}
          onChange={() => onChange({ target: skipped ? undefined : null, type: undefined })}
        />
        <span className="truncate">{header?.trim() || source}</span>
      </label>
      <ArrowRight />
      <Combobox
        aria-label={t('targetOf', { name: source })}
        aria-invalid={faulty || undefined}
        disabled={skipped}
        value={skipped ? undefined : name}
        placeholder={t(skipped ? 'skipped' : 'unmatched')}
        suggestions={existing?.map((column) => ({ value: column.name, detail: typeLabel(column.type) }))}
        onChange={(value) => onChange({ target: value })}
      />
      {editsType && !skipped ? (
        <Combobox
          aria-label={t('typeOf', { name: source })}
          value={entry?.type ?? typeLabel(type)}
          suggestions={target && typeSuggestions(target)}
          onChange={(value) => onChange({ type: value })}
        />
      ) : (
        <span className="muted small truncate">{!skipped && typeLabel(type)}</span>
      )}
    </div>
  );
}

function Rows({ creates, columns }: { creates?: boolean; columns: readonly MappedColumn[] }) {
  const t = useStrings();
  const { draft, outline, edit } = useWizard();
  const [shown, setShown] = useState(pageSize);
  const problem = useProblem(({ place }) => isWithin(place?.field, 'mapping'));
  const mapping = draft.options.mapping ?? [];
  const entryOf = (source: string) => mapping.find((entry) => entry.source === source);
  const table = outline?.target.kind === 'database' && !creates ? outline.target.write.existing : undefined;
  const existing = table?.columns.filter(({ generated }) => !generated);
  const fed = new Set(
    columns.map(({ source, target }) =>
      entryOf(source)?.target === null ? null : (entryOf(source)?.target ?? target?.name),
    ),
  );
  const left = existing?.filter(({ name }) => !fed.has(name)).map(({ name }) => name) ?? [];
  const unmatched = columns.filter(
    ({ source, target }) => problem && existing && !target && entryOf(source)?.target === undefined,
  );

  return (
    <div className="stack tight">
      {problem && (
        <div className="field-error" role="alert">
          <ProblemText notice={unmatched.length > 0 ? { ...problem, hint: undefined } : problem} />
          {unmatched.length > 0 && <span className="muted">{t('unmatchedHint')}</span>}
        </div>
      )}
      <div className="mapping" role="group" aria-label={t('columns')}>
        <div className="mapping-row mapping-head" aria-hidden>
          <span>{t('sourceColumn')}</span>
          <span />
          <span>{t('targetColumn')}</span>
          <span>{t('type')}</span>
        </div>
        {columns.slice(0, shown).map((column) => (
          <Row
            key={column.source}
            column={column}
            entry={entryOf(column.source)}
            existing={existing}
            editsType={Boolean(creates)}
            faulty={problem?.place?.column === column.source || unmatched.includes(column)}
            onChange={(change) => edit('options', { mapping: withEntry(mapping, column.source, change) })}
          />
        ))}
      </div>
      {left.length > 0 && <p className="field-hint">{t('leftToDefaults', { names: left.join(', ') })}</p>}
      <div className="wizard-answers">
        {columns.length > shown && (
          <Button size="small" onClick={() => setShown(shown + pageSize * 4)}>
            {t('moreColumns', { count: columns.length - shown })}
          </Button>
        )}
        {unmatched.length > 0 && (
          <Button
            size="small"
            onClick={() =>
              edit('options', {
                mapping: unmatched.reduce(
                  (all, { source }) => withEntry(all, source, { target: null }),
                  mapping,
                ),
              })
            }
          >
            {t('skipUnmatched')}
          </Button>
        )}
        {mapping.some(isException) && (
          <Button size="small" onClick={() => edit('options', { mapping: undefined })}>
            {t('resetMapping')}
          </Button>
        )}
      </div>
    </div>
  );
}

/** A plan that skips its target has matched nothing, so the names are matched here as it would. */
function columnsOf({ columns, skipped, target }: Plan, creates?: boolean): readonly MappedColumn[] {
  const existing =
    skipped && !creates && target.kind === 'database' ? target.write.existing?.columns : undefined;
  const names = existing?.map(({ name }) => name);
  return names
    ? columns.map((column) => ({ ...column, target: existing?.[indexOfName(column.source, names)] }))
    : columns;
}

/** `creates` says that the table is made anew, so its types are the user's to choose. */
export function Mapping({ creates }: { creates?: boolean }) {
  const t = useStrings();
  const { draft, outline, planning } = useWizard();
  const changed = draft.options.mapping?.filter(isException).length ?? 0;
  if (!outline && changed === 0) return planning && <Loading label={t('readingColumns')} />;
  const columns = outline ? columnsOf(outline, creates) : [];
  return (
    <Section
      title={t('columns')}
      summary={listed(
        outline && t('columnCount', { count: columns.length }),
        changed > 0 && t('changed', { count: changed }),
      )}
      fields={['mapping']}
      defaultOpen={draft.choice.to === 'table'}
    >
      <Rows creates={creates} columns={columns} />
    </Section>
  );
}
