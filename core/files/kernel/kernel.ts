import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../package-root';
import type { Cells } from '../cells';

const REGIONS = [
  'RESULTS',
  'TABLE',
  'COLUMNS',
  'MARKS',
  'FIRSTS',
  'LINES',
  'STARTS',
  'DATA',
  'TEXT',
  'END',
] as const;
type Region = (typeof REGIONS)[number];
type Loop = 'decode' | 'setDialect' | 'splitRows' | 'convertRows' | 'shapeAt' | 'skipJudged';
type Exports = Record<Region, { readonly value: number }> &
  Record<Loop, (...args: number[]) => number> & { readonly memory: WebAssembly.Memory };

/** The loops read and write this far past what they use. */
export const OVERRUN = 64;

/**
 * The hot loops, in WebAssembly with SIMD; assembly/ has their contracts. A thread has one, and its memory
 * keeps nothing for a caller that has awaited.
 */
export class Kernel {
  private static loaded?: { readonly kernel?: Kernel };

  /** Nothing on a machine that cannot run it. Every caller then does the same work by itself, more slowly. */
  static get(): Kernel | undefined {
    try {
      Kernel.loaded ??= { kernel: new Kernel(readFileSync(join(packageRoot, 'dist', 'kernel.wasm'))) };
    } catch {
      Kernel.loaded = {};
    }
    return Kernel.loaded.kernel;
  }

  readonly loops: Record<Loop, (...args: number[]) => number>;
  readonly results: Int32Array;
  readonly table: Int32Array;
  readonly columns: Int32Array;
  readonly marks: Uint8Array;
  readonly firsts: Int32Array;
  readonly lines: Float64Array;
  readonly starts: Int32Array;
  readonly data: Buffer;
  readonly text: Buffer;
  convertValue: (row: number, column: number, start: number, end: number, at: number) => number = () => -1;

  private constructor(binary: Uint8Array<ArrayBuffer>) {
    const convertValue: Kernel['convertValue'] = (row, column, start, end, at) =>
      this.convertValue(row, column, start, end, at);
    const instance = new WebAssembly.Instance(new WebAssembly.Module(binary), { convert: { convertValue } });
    const exports = instance.exports as unknown as Exports;
    const span = (region: Region, itemBytes: number) => {
      const start = exports[region].value;
      const end = exports[REGIONS[REGIONS.indexOf(region) + 1] ?? 'END'].value;
      return [exports.memory.buffer, start, (end - start) / itemBytes] as const;
    };
    this.loops = exports;
    this.results = new Int32Array(...span('RESULTS', 4));
    this.table = new Int32Array(...span('TABLE', 4));
    this.columns = new Int32Array(...span('COLUMNS', 4));
    this.marks = new Uint8Array(...span('MARKS', 1));
    this.firsts = new Int32Array(...span('FIRSTS', 4));
    this.lines = new Float64Array(...span('LINES', 8));
    this.starts = new Int32Array(...span('STARTS', 4));
    this.data = Buffer.from(...span('DATA', 1));
    this.text = Buffer.from(...span('TEXT', 1));
  }

  /** Copies rows in, without their lines. False if there is no room for them. */
  take({ data, starts, firsts, marks, to }: Cells): boolean {
    const cells = firsts[to] ?? 0;
    if (data.length + OVERRUN > this.data.length || cells >= this.starts.length || to >= this.firsts.length)
      return false;
    this.data.set(data);
    this.starts.set(starts.subarray(0, cells + 1));
    this.firsts.set(firsts.subarray(0, to + 1));
    this.marks.set(marks.subarray(0, to));
    return true;
  }
}
