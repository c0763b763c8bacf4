import type { ColumnType } from '../../rows/column';
import type { FormatReader, Layout } from '../format';
import { MAX_COLUMNS } from '../limits';
import { PlacedBlocks } from '../placed-blocks';
import { emptyFile } from '../read/problems';
import { readMembers, type Members } from './members';
import { badRecord, noObjects, singleObject, tooManyKeys, unknownKey } from './problems';
import { detectFraming, readRecords, type Framing } from './records';
import { shapeOf, typeOfShapes, valueOf } from './value-types';

interface JsonLayout extends Layout {
  readonly framing: Framing;
  readonly headers: readonly string[];
  readonly types: readonly (ColumnType | undefined)[];
}

const SHOWN_CHARACTERS = 80;

const keyOfWrappedRows = (members: Members) => [...members].find(([, value]) => /^\[\s*\{/.test(value))?.[0];

/** Reads JSON Lines, an array of objects, or objects one after another. Each key is a column. */
export const jsonReader: FormatReader<JsonLayout> = {
  async describe(input, _options, signal) {
    const framing = await detectFraming(input);
    const shapes = new Map<string, number>();
    let rows = 0;
    let wrapper: string | undefined;
    for await (const records of readRecords(input, framing, signal)) {
      for (const { bytes, line } of records) {
        const members = readMembers(bytes);
        rows++;
        if (!(members instanceof Map)) continue;
        if (rows === 1 && framing !== 'array') wrapper = keyOfWrappedRows(members);
        for (const [key, spelling] of members) shapes.set(key, (shapes.get(key) ?? 0) | shapeOf(spelling));
        if (shapes.size > MAX_COLUMNS) throw tooManyKeys(input.name, line, MAX_COLUMNS);
      }
    }
    if (shapes.size === 0) throw rows > 0 ? noObjects(input.name) : emptyFile(input.name);
    return {
      framing,
      headers: [...shapes.keys()],
      types: [...shapes.values()].map(typeOfShapes),
      estimatedRows: rows,
      warnings: rows === 1 && wrapper !== undefined ? [singleObject(input.name, wrapper)] : [],
    };
  },

  async *blocks(input, { framing, headers, types }, context) {
    const positions = new Map(headers.map((key, index) => [key, index]));
    const blocks = new PlacedBlocks({ file: input.name });
    for await (const records of readRecords(input, framing, context.signal)) {
      for (const { bytes, line } of records) {
        const members = readMembers(bytes);
        const values: (string | null)[] = headers.map(() => null);
        if (members instanceof Map) {
          for (const [key, spelling] of members) {
            const index = positions.get(key);
            if (index === undefined) throw unknownKey(input.name, line, key);
            values[index] = valueOf(spelling, types[index]);
          }
          blocks.add(values, line);
          if (blocks.full) yield* blocks.flush();
        } else {
          // The rows above go first, so that the first bad row of the file is the one reported.
          yield* blocks.flush();
          const text = bytes.toString();
          const notice = badRecord(input.name, line, members, text.slice(0, SHOWN_CHARACTERS));
          context.reject({ notice, values: [...values, text] });
        }
      }
    }
    yield* blocks.flush();
  },
};
