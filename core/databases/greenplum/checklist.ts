import { PlumlineError } from '../../errors/plumline-error';
import type { CheckLine } from '../engine';
import type { Callback } from './callback';
import type { Cluster, Direction } from './cluster';
import { addressText, noGpfdistRight } from './problems';

const DIRECTIONS: readonly Direction[] = ['out', 'in'];

export function segmentsLine({ segments }: Cluster): CheckLine {
  const hosts = new Set(segments.map(({ host }) => host)).size;
  const detail = {
    en: `${segments.length} on ${hosts} ${hosts === 1 ? 'host' : 'hosts'}`,
    ru: `${segments.length}, хостов: ${hosts}`,
  };
  return { id: 'segments', status: 'passed', detail };
}

/** One line with both GRANTs, where any is lacking. */
export function gpfdistRightsLine({ role, mayUseGpfdist }: Cluster): CheckLine | undefined {
  const lacking = DIRECTIONS.filter((direction) => !mayUseGpfdist[direction]);
  return lacking.length === 0
    ? undefined
    : { id: 'rights', status: 'warning', notice: noGpfdistRight(role, ...lacking).notice };
}

export async function* roundTripLines(callback: Callback, signal: AbortSignal): AsyncGenerator<CheckLine> {
  for (const direction of DIRECTIONS) {
    const id = `gpfdist-${direction}` as const;
    try {
      const address = addressText(await callback.prove(direction));
      yield { id, status: 'passed', detail: { en: address, ru: address } };
    } catch (error) {
      if (signal.aborted || !(error instanceof PlumlineError)) throw error;
      yield { id, status: 'failed', notice: error.notice };
    }
  }
}
