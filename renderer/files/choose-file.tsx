import type { Desktop } from '../../core/api/public';
import { desktop } from '../bridge/call';
import { showDialog } from '../design';
import { FileChooser } from './file-chooser';

/** The system's dialog, or in a browser our own over the server's files. `null` when the user cancels. */
export const chooseFile: Desktop['chooseFile'] = (options) =>
  desktop?.chooseFile(options) ??
  showDialog<string | null>((close) => <FileChooser {...options} close={close} />);
