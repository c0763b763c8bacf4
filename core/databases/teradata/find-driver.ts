import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { packageRoot } from '../../package-root';
import { dataFolder } from '../../store/data-folder';
import { driverMissing } from './problems';

/** The driver's licence forbids shipping it, so the user installs it: in the data folder, or beside Plumline. */
export function findDriver(env: NodeJS.ProcessEnv): string {
  const folder = join(dataFolder(env), 'drivers');
  const named = env.PLUMLINE_TERADATA_DRIVER;
  const candidates = named ? [resolve(named)] : [join(folder, 'node_modules', 'teradatasql'), 'teradatasql'];
  const require = createRequire(join(packageRoot, 'package.json'));
  for (const candidate of candidates) {
    try {
      return require.resolve(candidate);
    } catch {
      continue;
    }
  }
  throw driverMissing(folder, named);
}
