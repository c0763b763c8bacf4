import type { Plan } from '../../core/api/public';
import { CopyButton } from '../design';
import { SqlEditor } from '../sql/sql-editor';
import { useStrings } from './strings';

export function SqlListing({ label, sql }: { label: string; sql: readonly string[] }) {
  const text = sql.map((statement) => statement.replace(/;?\s*$/, ';')).join('\n');
  return (
    <div className="field">
      <div className="spread">
        <span className="field-label truncate">{label}</span>
        <CopyButton text={text} />
      </div>
      <SqlEditor label={label} value={text} variant="fit" readOnly />
    </div>
  );
}

export function PlanSql({ plan: { source, target } }: { plan: Plan }) {
  const t = useStrings();
  return (
    <>
      {source.kind === 'database' && (
        <SqlListing label={t('readsWith', { name: source.connection })} sql={source.read.sql} />
      )}
      {target.kind === 'database' && (
        <SqlListing label={t('writesWith', { name: target.connection })} sql={target.write.sql} />
      )}
    </>
  );
}
