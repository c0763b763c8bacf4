import { formatTableName, type Plan, type Result } from '../../api/public';
import { styled } from '../terminal';
import { counted, duration, grouped, size } from './figures';
import { aligned, indented } from './table-text';

export function resultLines(result: Result): string[] {
  const { rowsRejected, rejectsFile, batches, mark, tables = [] } = result;
  const details = aligned(tables.map((each) => [each.table, each.status, counted(each.rowsWritten, 'row')]));
  if (rowsRejected > 0 && rejectsFile)
    details.push(`${counted(rowsRejected, 'bad row')} set aside in ${rejectsFile}`);
  if (batches && batches.length > 1) details.push(`${counted(batches.length, 'batch', 'batches')} committed`);
  if (mark) details.push(`The mark "${mark.name}" stands at ${mark.value}`);
  return [headline(result), ...indented(details)];
}

function headline(result: Result): string {
  const { status, rowsWritten, bytes, seconds, route, plan, tables } = result;
  const target = tables ? counted(tables.length, 'table') : plan && targetName(plan);
  if (status === 'failed') return outcome(result);
  if (status === 'cancelled') return `${styled('yellow', 'Cancelled.')} ${outcome(result)}`;
  if (status === 'skipped')
    return `${styled('yellow', 'Skipped:')} nothing was written${target ? ` to ${target}` : ''}.`;
  const how = [size(bytes), duration(seconds), ...(route ? [`by ${route}`] : [])].join(', ');
  return `${styled('green', 'Done:')} ${counted(rowsWritten, 'row')} written${target ? ` to ${target}` : ''} (${how}).`;
}

function outcome({ target, rowsWritten }: Result): string {
  if (target === 'untouched') return 'The target was not changed.';
  if (target === 'unknown') return 'It is not known whether the target was changed.';
  return `Rows committed before that, which stay in the target: ${grouped(rowsWritten)}.`;
}

export function targetName({ target }: Plan): string {
  if (target.kind === 'database') return formatTableName(target.write.table);
  return target.write.path === '-' ? 'standard output' : target.write.path;
}
