import { showDialog } from '../design';
import { ImportDialog } from './import-dialog';

export function openImport(): void {
  void showDialog((close) => <ImportDialog close={() => close()} />);
}
