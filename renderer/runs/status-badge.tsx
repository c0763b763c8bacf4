import { Badge } from '../design';
import { statusLooks, type RunStatus } from './run-status';
import { useStrings } from './strings';

export function StatusBadge({ status }: { status: RunStatus }) {
  return <Badge {...statusLooks[status]}>{useStrings()(status)}</Badge>;
}
