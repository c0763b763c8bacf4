import type { Draft } from '../api/flags/spec-fields';
import { specFlags, type GivenFlag } from '../api/flags/spec-flags';
import { isUrl, parseConnectionUrl } from '../api/for-command-line';
import { usage } from './problems';

const LOCATION = /^(gpfdists?|pxf|s3|https?|file):\/\//i;
/** What a file's path has and a connection's name seldom does. */
const LIKE_A_PATH = /[/\\*]|\.\w{2,7}$|^-$/;
const TABLE_FLAGS = {
  source: specFlags.filter(({ fields }) => /^(tables?|query|schema)$/.test(fields['source database'] ?? '')),
  target: specFlags.filter(({ fields }) => /^(table|schema)$/.test(fields['target database'] ?? '')),
};

export const SELECTION_FLAGS = TABLE_FLAGS.source.map(({ name }) => name);

/** The source or target that `--from` or `--to` names. One of the same kind as `saved` keeps its settings. */
export async function endOf(
  side: 'source' | 'target',
  given: readonly GivenFlag[],
  saved: Draft | undefined,
  isSavedConnection: (name: string) => Promise<boolean>,
): Promise<Draft> {
  const flag = side === 'source' ? 'from' : 'to';
  const typed = given.filter(([name]) => name === flag).map(([, value]) => String(value));
  const [first] = typed;
  if (first === undefined && saved) return saved;
  if (!first) throw usage(`--${flag} is missing: name a file, a saved connection or a URL.`);
  const keeping = (end: Draft) => (saved?.kind === end.kind ? { ...saved, ...end } : end);

  if (side === 'source' && typed.every((url) => LOCATION.test(url)))
    return keeping({ kind: 'location', urls: typed });
  if (typed.length > 1)
    throw usage(
      `--${flag} is given more than once.`,
      'For several files, give a folder or a quoted wildcard.',
    );
  if (isUrl(first) || /^jdbc:/i.test(first)) {
    parseConnectionUrl(first);
    return keeping({ kind: 'database', connection: first });
  }
  if (/^(postgres(ql)?|greenplum|teradata):.*@|(^|\s)password\s*=/is.test(first)) parseConnectionUrl(first);

  // A name that is not saved is still meant as one beside a table, and fails later as an unknown connection.
  const namesTable = given.some(([name]) => TABLE_FLAGS[side].some((each) => each.name === name));
  const meantAsName = (namesTable || saved?.kind === 'database') && !LIKE_A_PATH.test(first);
  // A data folder that cannot be read does not stand in the way of what is plainly a file.
  const unreadable = (error: unknown) => (LIKE_A_PATH.test(first) ? false : Promise.reject(error));
  const isConnection = meantAsName || (await isSavedConnection(first).catch(unreadable));
  return keeping(isConnection ? { kind: 'database', connection: first } : { kind: 'file', path: first });
}
