// A second process on a data folder: node store-process.js HOME ACTION.
import * as z from 'zod';
import { HistoryStore } from '../../core/store/history-store';
import { createMarkStore } from '../../core/store/mark-store';
import { sharedDocument } from '../../core/store/shared-document';

const [home, action] = process.argv.slice(2);
const mark = { name: 'orders', type: 'integer', entity: 'orders', expression: 'id' };
const counter = {
  name: 'counter.json',
  schema: z.object({ count: z.number(), filler: z.string().optional() }),
  empty: { count: 0 },
};
const document = sharedDocument(home, counter, console.error);

function stay() {
  console.log('ready');
  process.stdin.resume();
}

if (action === 'count') {
  for (let step = 0; step < 20; step++) await document.update(({ count }) => ({ count: count + 1 }));
} else if (action === 'rewrite') {
  for (;;) {
    await document.update(({ count }) => ({ count: count + 1, filler: 'x'.repeat(1_000_000) }));
    console.log('ready');
  }
} else if (action === 'intend') {
  const lock = await createMarkStore(home).lock(mark.name);
  await lock.intend({
    mark: { ...mark, value: '50' },
    receipt: { id: '7' },
    target: { kind: 'database', name: 'dwh' },
  });
  stay();
} else {
  new HistoryStore(home, z.any(), console.error).open(action).write({ id: action });
  stay();
}
