import { existsSync } from 'node:fs';
import { isIPv6 } from 'node:net';
import { dirname, parse, resolve } from 'node:path';
import { isPort } from '../../connections/keywords';
import type { Notice } from '../../errors/notice';
import type { Spec } from '../../transfer/spec';
import { nothing, type Finding, type Importer } from '../finding';
import { readYaml } from '../foreign-files';
import { compact } from '../loose-data';
import { notOfTool, passwordLeft } from '../problems';
import { gpfdistOf, readOptionsOf } from './input';
import { mappingOf, writeModeOf } from './output';
import * as problems from './problems';
import { Section } from './section';

export const gpload: Importer = {
  async read(path) {
    const top = new Section(await readYaml(path));
    const [root] = top.sections('GPLOAD');
    if (!root) throw notOfTool(path, 'gpload');
    const [input, output, sql] = [root.section('INPUT'), root.section('OUTPUT'), root.section('SQL')];
    const { name } = parse(path);
    // An upsert in its place would add the rows that this load was written to leave out.
    if (output.text('MODE')?.toLowerCase() === 'update') return [nothing(problems.updateOnly(name))];

    const lost: Notice[] = [];
    const table = output.text('TABLE');
    if (table === undefined) throw problems.missingKey('TABLE');
    const options = readOptionsOf(input, lost);
    const mapping = mappingOf(output, options.columnNames, lost);
    const loaded = mapping?.flatMap(({ target }) => target ?? []) ?? options.columnNames;
    const mode = writeModeOf(output, root.section('PRELOAD').flag('TRUNCATE'), loaded, lost);
    const rejects = rejectsOf(input, lost);
    const connection = urlOf(top);
    const [before, after] = [sql.text('BEFORE'), sql.text('AFTER')];
    const files = input.sections('SOURCE').flatMap((source) => {
      const gpfdist = gpfdistOf(source, lost);
      return source.list('FILE').map((file) => ({ path: locate(file, path), gpfdist }));
    });
    if (files.length === 0) throw problems.missingKey('FILE');

    top.text('VERSION');
    if (top.text('PASSWORD') !== undefined) lost.push(passwordLeft(name));
    lost.push(...top.unasked().map(problems.noEquivalent));
    const names = files.map((_, index) => (files.length > 1 ? `${name}-${index + 1}` : name));
    if (files.length > 1) lost.push(problems.severalFiles(names));

    return files.map(({ path, gpfdist }, index): Finding => {
      const [first, last] = [index === 0, index === files.length - 1];
      const spec: Spec = {
        source: { kind: 'file', path, options },
        target: {
          kind: 'database',
          connection,
          table,
          ...(first || mode.ifExists !== 'truncate' ? mode : { ifExists: 'append' }),
          ...(first && { before }),
          ...(last && { after }),
        },
        mapping,
        gpfdist,
        rejects,
      };
      return { kind: 'transfer', name: names[index] ?? name, spec: compact(spec), lost: first ? lost : [] };
    });
  },
};

/** What is left out comes from the PG* variables when the transfer runs, as it did for gpload. */
function urlOf(top: Section): string {
  const [host = '', port, user, database] = ['HOST', 'PORT', 'USER', 'DATABASE'].map((key) => top.text(key));
  if (port !== undefined && !isPort(port)) throw problems.badValue('PORT', port);
  return [
    'greenplum://',
    user && `${encodeURIComponent(user)}@`,
    isIPv6(host) ? `[${host}]` : encodeURIComponent(host),
    port && `:${port}`,
    database && `/${encodeURIComponent(database)}`,
  ].join('');
}

function rejectsOf(input: Section, lost: Notice[]): Spec['rejects'] {
  const limit = input.text('ERROR_LIMIT');
  // Bad rows are always kept, in a file.
  input.flag('LOG_ERRORS');
  if (limit === undefined) return undefined;
  if (!/^\d{1,15}$/.test(limit)) throw problems.badValue('ERROR_LIMIT', limit);
  lost.push(problems.limitIsTotal(limit));
  return { max: Number(limit) };
}

/** gpload looks in its working folder, which is usually the control file's; a window has none that matters. */
function locate(file: string, controlFile: string): string {
  const [here, beside] = [resolve(file), resolve(dirname(controlFile), file)];
  return !existsSync(here) && existsSync(beside) ? beside : here;
}
