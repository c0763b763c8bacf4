import { availableParallelism } from 'node:os';
import type { Place } from '../../errors/notice';
import { BLOCK_BYTES } from '../../rows/block';
import { LF } from '../ascii';
import { mergedEvidence, type Evidence } from '../values/evidence';
import type { FileSet } from './file-set';
import { isSmall, resultsOf } from './read-task';
import { storedBytes, type ByteRange } from './source-file';
import type { Surveyed } from './survey-files';

/** Below this, a second thread takes longer to start than it saves. */
const SHARED_BYTES = 16 << 20;

/** The start of a line near the middle of a single file in which a line feed can be told by its byte. */
async function middleOf({ members }: FileSet): Promise<number | undefined> {
  const [{ file, dialect, encoding = '' }] = members;
  const seekable = dialect && !file.gzip && !/^utf-?(16|32)|^ucs/.test(encoding);
  if (!seekable || members.length > 1 || file.size < SHARED_BYTES || availableParallelism() < 2)
    return undefined;
  const start = Math.floor(file.size / 2);
  for await (const chunk of storedBytes(file, { start, end: start + BLOCK_BYTES }))
    if (chunk.includes(LF)) return start + chunk.indexOf(LF) + 1;
  return undefined;
}

async function survey(set: FileSet, signal: AbortSignal, range?: ByteRange): Promise<Surveyed> {
  const [result] = await resultsOf('survey', { set, range }, isSmall(set.members), signal);
  return result as Surveyed;
}

/** The line in the middle may lie inside a quoted value; the first half then shows it by ending in one. */
async function inHalves(set: FileSet, middle: number, signal: AbortSignal): Promise<Evidence[] | undefined> {
  const [first, second] = await Promise.allSettled([
    survey(set, signal, { start: 0, end: middle }),
    survey(set, signal, { start: middle, end: set.members[0].file.size }),
  ]);
  if (first.status === 'rejected' || second.status === 'rejected' || first.value.cutShort) return undefined;
  const moved = (place?: Place) => place && { ...place, line: (place.line ?? 0) + first.value.lines };
  const later = second.value.evidence.map((found) => ({
    ...found,
    example: moved(found.example),
    word: moved(found.word),
  }));
  return mergedEvidence(first.value.evidence, later);
}

/** What every value of the files shows about the columns' types. */
export async function surveyTypes(set: FileSet, signal: AbortSignal): Promise<readonly Evidence[]> {
  const middle = await middleOf(set);
  return (middle && (await inHalves(set, middle, signal))) || (await survey(set, signal)).evidence;
}
