import { codeOf } from '../errors/plumline-error';
import type { EditableMarkStore } from '../store/mark-store';
import { normaliseMark, parseMark } from '../strategies/mark-value';
import { notAMarkValue } from './problems';

const TYPES = ['integer', 'date', 'timestamp', 'timestamptz'] as const;

/** A mark that no run has stored yet takes its type from the value, and its table from the first run to use it. */
export async function setMark(marks: EditableMarkStore, name: string, value: string): Promise<void> {
  const record = await marks.get(name).catch((error: unknown) => {
    if (codeOf(error) !== 'damaged-mark') throw error;
  });
  const known = record?.mark ?? record?.intent?.mark;
  const { entity = '', expression = '' } = known ?? {};
  const type = known?.entity ? known.type : TYPES.find((each) => parseMark(value, each) !== undefined);
  if (type === undefined) throw notAMarkValue(value);
  await marks.set({ name, type, value: normaliseMark(value, type), entity, expression }, 'user');
}
