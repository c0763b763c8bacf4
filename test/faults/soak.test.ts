import fc from 'fast-check';
import { readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { Kernel } from '../../core/files/kernel/kernel';
import { openScene } from './scene';
import { useEnds, WAYS } from './ways';

const RUNS = Number(process.env.PLUMLINE_SOAK_RUNS ?? 8);
const ROWS = 30_000;
const MEGABYTE = 1 << 20;
const endsOf = useEnds();

const FAULTS = {
  none: () => undefined,
  cancel: (_, { cancel }) => cancel(),
  cut: ({ proxies }, _, side) => proxies[side].cut(),
  terminate: (scene, _, side) => scene.terminate(side),
  stall: ({ proxies }, _, side) => proxies[side].blackHole(),
  'cancel in a black hole': ({ proxies }, { cancel }, side) => {
    proxies[side].blackHole();
    cancel();
  },
};

const transfers = fc.sample(
  fc.constantFrom(...WAYS).chain((way) =>
    fc.record({
      way: fc.constant(way),
      mode: fc.constantFrom(...way.modes),
      fault: fc.constantFrom(...Object.keys(FAULTS)),
      side: fc.constantFrom('source', ...(way.to === 'file' ? [] : ['target'])),
      stage: fc.constantFrom('planning', 'moving', 'moving', 'verifying', 'committing'),
      delay: fc.integer({ min: 0, max: 100 }),
    }),
  ),
  { seed: 7, numRuns: RUNS, unbiased: true },
);

async function resources() {
  // Its 32 MB are taken once, by whichever transfer first appends to a file.
  Kernel.get();
  setFlagsFromString('--expose-gc');
  // Buffers that one collection frees are taken off the count by the next.
  for (let round = 0; round < 2; round++) {
    runInNewContext('gc')();
    await sleep(150);
  }
  const { heapUsed, external } = process.memoryUsage();
  const files = process.platform === 'win32' ? 0 : readdirSync('/dev/fd').length;
  return { megabytes: Math.round((heapUsed + external) / MEGABYTE), files };
}

async function transferWithFault({ way, mode, fault, side, stage, delay }) {
  const scene = await openScene(way, endsOf(way), mode, ROWS);
  try {
    const running = await scene.start({ stallSeconds: fault === 'stall' ? 3 : 0 });
    await running.entered(stage);
    // The last two stages are short.
    await sleep(['planning', 'moving'].includes(stage) ? delay : delay / 25);
    const struck = performance.now();
    await FAULTS[fault](scene, running, side);
    const result = await running.ended;
    const milliseconds = performance.now() - struck;
    const states = { written: ['new'], untouched: ['old'], unknown: ['old', 'new'] }[result.target];
    for (const proxy of Object.values(scene.proxies)) proxy.heal();
    await scene.expectNoSessions();
    expect(states).toContain(await scene.state());
    if (fault === 'none') expect(result.error).toBeUndefined();
    await scene.expectRecovery();
    return { outcome: result.error?.code ?? result.status, milliseconds };
  } finally {
    await scene.close();
  }
}

test(
  `${RUNS} mixed transfers with random faults each end old or new, and nothing accumulates`,
  { timeout: RUNS * 30_000 },
  async () => {
    const outcomes = {};
    let early;
    let slowestCancel = 0;
    for (const [index, transfer] of transfers.entries()) {
      const { outcome, milliseconds } = await transferWithFault(transfer).catch((cause) => {
        throw new Error(`Transfer ${index}: ${JSON.stringify(transfer)}`, { cause });
      });
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
      if (transfer.fault.startsWith('cancel'))
        slowestCancel = Math.max(slowestCancel, Math.round(milliseconds));
      if (index === Math.floor(RUNS / 4)) early = await resources();
    }
    const late = await resources();
    if (process.env.PLUMLINE_SOAK_RUNS) console.log({ outcomes, slowestCancel, early, late });
    const expected = ['done', 'cancelled', 'connection-lost', 'unreachable', 'stalled', 'commit-unknown'];
    expect(expected).toEqual(expect.arrayContaining(Object.keys(outcomes)));
    expect(late.files).toBeLessThanOrEqual(early.files);
    expect(late.megabytes - early.megabytes).toBeLessThan(20);
  },
);
