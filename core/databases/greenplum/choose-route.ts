import type { Notice, Text } from '../../errors/notice';
import { codeOf, PlumlineError } from '../../errors/plumline-error';
import type { GpfdistAddress } from '../../gpfdist/endpoint';
import type { Route } from '../options';
import { REASONS as SHARED_REASONS } from '../postgres/problems';
import type { Callback } from './callback';
import type { Direction } from './cluster';
import { fellBack, orderNeedsCopy, REASONS } from './problems';

/** Below this, setting up gpfdist takes longer than the rows do. docs/performance.md has the measurement. */
const SMALL_BYTES = 1 << 20;

export interface RouteQuestion {
  readonly route: Route | 'auto';
  readonly direction: Direction;
  /** Absent unless it is known to be about right. */
  readonly bytes?: number;
  /** The user has said where the segments are to call, and so expects them to. */
  readonly configured: boolean;
  readonly ordered?: boolean;
  readonly partitioned?: boolean;
}

export type RouteAnswer =
  | { readonly route: 'copy'; readonly reason: Text; readonly warnings: readonly Notice[] }
  | { readonly route: 'gpfdist'; readonly reason: Text; readonly gpfdist: GpfdistAddress };

/** Between gpfdist and COPY. A named route is used or fails. */
export async function chooseRoute(question: RouteQuestion, callback: Callback): Promise<RouteAnswer> {
  const { route, direction, bytes = Infinity } = question;
  const copy = (reason: Text, ...warnings: Notice[]) => ({ route: 'copy', reason, warnings }) as const;
  if (route === 'copy') return copy(SHARED_REASONS.named);
  if (route === 'gpfdist') {
    if (question.ordered) throw orderNeedsCopy();
    return { route, reason: SHARED_REASONS.named, gpfdist: await callback.prove(direction) };
  }

  if (question.ordered) return copy(REASONS.ordered);
  if (question.partitioned) return copy(REASONS.partitioned);
  try {
    callback.checkRight(direction);
    if (bytes < SMALL_BYTES && !question.configured) return copy(REASONS.small);
    const gpfdist = await callback.prove(direction, { trustsRecentFailure: true });
    return { route: 'gpfdist', reason: REASONS.gpfdist, gpfdist };
  } catch (error) {
    if (
      !(error instanceof PlumlineError) ||
      ['connection-lost', 'stalled', 'invalid-spec'].includes(codeOf(error) ?? '')
    )
      throw error;
    await callback.close();
    return copy(REASONS.impossible(error.notice.message), fellBack(error.notice));
  }
}
