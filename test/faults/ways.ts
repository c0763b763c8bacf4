import { onTestFinished } from 'vitest';
import { hasGreenplum, useDatabase } from '../support/databases';
import { openScene } from './scene';

const TABLE_MODES = ['append', 'replace', 'truncate', 'upsert', 'create'];
const FILE_MODES = ['append', 'replace', 'create'];

/** Every route, in each direction that it has. `route` is the target's, or the source's when the target is a file. */
export const WAYS = [
  { from: 'postgres', to: 'postgres', route: 'copy' },
  { from: 'postgres', to: 'postgres', route: 'insert' },
  { from: 'postgres', to: 'file', route: 'copy' },
  ...(hasGreenplum('the faults on a real Greenplum')
    ? [
        { from: 'postgres', to: 'greenplum', route: 'gpfdist' },
        { from: 'postgres', to: 'greenplum', route: 'on-segment' },
        { from: 'greenplum', to: 'greenplum', route: 'copy' },
        { from: 'greenplum', to: 'file', route: 'gpfdist' },
      ]
    : []),
].map((way) => ({
  ...way,
  name: `${way.from} to ${way.to} by ${way.route}`,
  modes: way.to === 'file' ? FILE_MODES : TABLE_MODES,
}));

let turn = 0;

/** Each case takes the next write mode in turn; with PLUMLINE_ALL_FAULTS, it takes every one. */
export function inModes(way, cases) {
  return cases.flatMap((one) =>
    (process.env.PLUMLINE_ALL_FAULTS ? way.modes : [way.modes[turn++ % way.modes.length]]).map((mode) => ({
      ...one,
      mode,
    })),
  );
}

/** A database for each side on each server, so that a session's database tells its side. */
export function useEnds() {
  const servers = [...new Set(WAYS.map(({ from }) => from))];
  const side = () => Object.fromEntries(servers.map((server) => [server, useDatabase(server)]));
  const [sources, targets] = [side(), side()];
  return ({ from, to }) => ({ source: sources[from], target: targets[to] });
}

/** Gives a function that opens a scene which lasts until the test ends. */
export function useScenes() {
  const endsOf = useEnds();
  return async (way, mode, ends = endsOf(way)) => {
    const scene = await openScene(way, ends, mode);
    onTestFinished(scene.close);
    return { ...scene, ends };
  };
}

/** A file has no statement after its rows, and no commit that crosses a network. */
export const stagesOf = ({ to }) => [
  'connecting',
  'planning',
  'moving',
  ...(to === 'file' ? [] : ['verifying', 'committing']),
];

export const sidesOf = ({ to }) => (to === 'file' ? ['source'] : ['source', 'target']);
