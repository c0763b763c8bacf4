import type { CheckLine } from '../engine';
import { formatName } from '../table-name';
import type { Backend } from './backend';
import { createsNowhere } from './problems';

export async function rightsLine(backend: Backend): Promise<CheckLine> {
  if (backend.connection.settings.readOnly) {
    return {
      id: 'rights',
      status: 'passed',
      detail: { en: 'Read-only connection', ru: 'Только для чтения' },
    };
  }
  const [[role, schemas] = []] = await backend.look(
    `SELECT current_user, count(*) FROM pg_namespace
     WHERE nspname !~ '^pg_' AND nspname NOT IN ('information_schema', 'gp_toolkit') AND has_schema_privilege(oid, 'CREATE')`,
  );
  if (schemas === '0')
    return { id: 'rights', status: 'warning', notice: createsNowhere(formatName(role ?? '')) };
  const detail = {
    en: `Schemas open to new tables: ${schemas}`,
    ru: `Схем, где можно создавать таблицы: ${schemas}`,
  };
  return { id: 'rights', status: 'passed', detail };
}
