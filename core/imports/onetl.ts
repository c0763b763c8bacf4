import { join } from 'node:path';
import { formatName, splitName } from '../databases/table-name';
import { toNotice } from '../errors/plumline-error';
import { formatMark, parseMark } from '../strategies/mark-value';
import type { MarkType } from '../strategies/strategy';
import { nothing, type Finding, type Importer } from './finding';
import { filesAt, readYaml, xdgDataHome } from './foreign-files';
import { asList, asRecord, asText } from './loose-data';
import * as problems from './problems';

const TYPES = new Map<string, readonly MarkType[]>([
  ['int', ['integer']],
  ['date', ['date']],
  ['datetime', ['timestamp', 'timestamptz']],
]);

export const onetl: Importer = {
  usualPath(machine) {
    const { env, home, platform } = machine;
    const store = join('onETL', 'yml_hwm_store');
    if (platform === 'darwin') return join(home, 'Library', 'Application Support', store);
    if (platform !== 'win32') return join(xdgDataHome(machine), store);
    return join(env.LOCALAPPDATA ?? join(home, 'AppData', 'Local'), 'ONEtools', store);
  },

  async read(path) {
    const files = await filesAt(path, /\.ya?ml$/i, 1);
    if (files.length === 0) throw problems.nothingThere(path, 'onETL');
    const records: StoredMark[] = [];
    const damaged: Finding[] = [];
    for (const file of files) {
      try {
        records.push(...recordsIn(await readYaml(file), file));
      } catch (error) {
        if (file === path) throw error;
        damaged.push(nothing(toNotice(error)));
      }
    }
    // The sort is stable and onETL writes the newest first, so the first of two equal times wins too.
    const latest = new Map<string, StoredMark>();
    for (const record of records.sort((a, b) => Number(b.modified - a.modified))) {
      if (!latest.has(record.name)) latest.set(record.name, record);
    }
    return [...[...latest.values()].sort((a, b) => (a.name < b.name ? -1 : 1)).map(toFinding), ...damaged];
  },
};

type StoredMark = ReturnType<typeof recordsIn>[number];

/** Before version 0.10, onETL kept the column, the table and the process, and made the name of them. */
function recordsIn(content: unknown, file: string) {
  return asList(content).map((item) => {
    const record = asRecord(item);
    const [source, process] = [asRecord(record.source), asRecord(record.process)];
    const entity = asText(record.entity) ?? asText(record.source) ?? joined('.', source.db, source.name);
    const column = asText(asRecord(record.column).name);
    const owner = joined('@', joined('.', process.dag, process.task, process.name), process.host);
    const name =
      asText(record.name) ?? (column && joined('#', column, joined('@', entity, source.instance), owner));
    const type = asText(record.type);
    if (!name || !type) throw problems.notOfTool(file, 'onETL');
    const modified = parseMark(asText(record.modified_time) ?? '', 'timestamptz') ?? 0n;
    const expression = asText(record.expression) ?? column;
    return { name, type, entity, expression, value: asText(record.value), modified };
  });
}

function joined(separator: string, ...parts: unknown[]): string | undefined {
  return parts.map(asText).filter(Boolean).join(separator) || undefined;
}

function toFinding({ name, type: kind, entity, expression, value }: StoredMark): Finding {
  const types = TYPES.get(kind.replace(/^column_/, ''));
  if (!types) return nothing(problems.markKind(name, kind));
  if (value === undefined || entity === undefined || expression === undefined) {
    return nothing(problems.markIncomplete(name));
  }
  for (const type of types) {
    const position = parseMark(value, type);
    if (position === undefined) continue;
    const mark = { name, type, value: formatMark(position, type), entity: tableOf(entity), expression };
    return { kind: 'mark', name, mark, lost: [] };
  }
  return nothing(problems.markValue(name, value, kind));
}

/** onETL puts the name into SQL as it was typed, so the server has folded what was not quoted. */
function tableOf(entity: string): string {
  return splitName(entity)
    .map(({ text, quoted }) => formatName(quoted ? text : text.toLowerCase()))
    .join('.');
}
