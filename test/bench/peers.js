import { measure, median, medianOf, shell, table } from './measure.js';

/** Each side's first result is checked. The two take turns at going first. */
export function comparePeers(works, pairs) {
  const row = table('Work', 'Peer', 'Ours, s', 'Peer, s', 'Ratio', 'Goal', 'Our CPU, s', 'Our peak, MB');
  for (const work of works) {
    if (work.needs && shell(`command -v ${work.needs} || true`) === '') {
      row(work.name, `SKIPPED: ${work.needs} is not installed`);
      continue;
    }
    const expected = work.expected();
    const runs = { ours: [], peer: [] };
    for (let pair = 0; pair < (work.pairs ?? pairs); pair++) {
      for (const side of pair % 2 === 0 ? ['ours', 'peer'] : ['peer', 'ours']) {
        work.reset();
        if (side === 'ours') work.beforeOurs?.();
        shell('sync');
        runs[side].push(measure(work[side]));
        if (pair === 0 && work.result() !== expected)
          throw new Error(`${work.name}: the rows of ${side} differ from the source's.`);
      }
    }
    const ratio = median(runs.ours.map(({ seconds }, pair) => seconds / runs.peer[pair].seconds));
    const figure = (side, key, digits) => medianOf(runs[side], key).toFixed(digits);
    const goal = `${work.goal.toFixed(2)}×${ratio > work.goal ? ', missed' : ''}`;
    row(
      work.name,
      work.against,
      figure('ours', 'seconds', 2),
      figure('peer', 'seconds', 2),
      `${ratio.toFixed(2)}×`,
      goal,
      figure('ours', 'cpu', 2),
      figure('ours', 'megabytes', 0),
    );
  }
}
