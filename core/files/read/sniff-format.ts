import { byteOrderMark } from '../encoding/detect';
import { formatOfName, isDelimited } from '../file-name';
import type { FileFormat } from '../options';
import { emptyFile, foreignFile, type ForeignKind } from './problems';
import { contentOf, type SourceFile } from './source-file';

const SIGNATURES: readonly (readonly [RegExp, ForeignKind])[] = [
  [/^d0cf11e0/, 'xls'],
  [/^255044462d/, 'pdf'],
  [/^(504b0[357]0[468]|377abcaf|526172211a|fd377a58|28b52ffd|425a683.314159)/, 'archive'],
];
const MARKUP = /^\s*(<\?xml|<!doctype html|<html|<table|<meta|<head|<style|mime-version:)/i;

function isBinary(head: Buffer): boolean {
  const controls = head.filter((byte) => byte > 4 && byte < 0x1a && (byte < 9 || byte > 13)).length;
  return (
    head.length > 100 && controls > head.length / 30 && head.filter((byte) => byte === 4).length < controls
  );
}

/** What the content shows, and the name where it shows nothing: exports are often misnamed. */
export async function sniffFormat(file: SourceFile, given: FileFormat | undefined): Promise<FileFormat> {
  let head: Buffer | undefined;
  for await (const chunk of contentOf(file)) {
    head = chunk.subarray(0, 4096);
    break;
  }
  if (!head) throw emptyFile(file.name);
  if (given) return given;

  const named = formatOfName(file.name);
  const hex = head.toString('hex', 0, 8);
  const mark = byteOrderMark(head);
  const text = head.toString('latin1', mark?.length).replaceAll('\0', '');
  if (hex.startsWith('5041523115')) return 'parquet';
  if (
    hex.startsWith('504b0304') &&
    (named === 'xlsx' || /\[Content_Types\]|_rels\/|xl\/|docProps\//.test(text))
  )
    return 'xlsx';
  const foreign = SIGNATURES.find(([signature]) => signature.test(hex))?.[1];
  if (foreign) throw foreignFile(file.name, foreign);
  if (MARKUP.test(text)) throw foreignFile(file.name, 'markup');
  const binary = !mark && isBinary(head);
  if (named && !isDelimited(named) && (named !== 'xlsx' || binary)) return named;
  if (binary) throw foreignFile(file.name, 'binary');
  if (named !== 'csv' && named !== 'text' && !text.split('\n', 1)[0]?.includes('\t')) {
    if (/^\s*\{\s*"/.test(text)) return 'jsonl';
    if (/^\s*\[\s*\{/.test(text)) return 'json';
  }
  return named && isDelimited(named) ? named : 'csv';
}
