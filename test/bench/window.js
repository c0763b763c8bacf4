// The desktop app's three figures: launch, the first rows of a large table, and stalls during a transfer.
//   npm run build && node test/bench/window.js [ROWS]
// It runs on the Greenplum at PLUMLINE_TEST_GREENPLUM, or else on a throwaway PostgreSQL.
import { build } from 'esbuild';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import pg from 'pg';
import { _electron } from 'playwright-core';
import { findElectron, rootSwitches } from '../../scripts/electron-binary.js';
import { root } from '../../scripts/root.js';

const ROWS = Number(process.argv[2] ?? 2_000_000);
const ROUNDS = 5;
const schema = `plumline_window_${process.pid}`;

const support = join(root, 'dist', 'window-bench.js');
await build({
  stdin: {
    contents: ['test/support/postgres-server', 'test/support/display', 'test/support/call-core']
      .map((path) => `export * from './${path}';`)
      .join(''),
    resolveDir: root,
  },
  outfile: support,
  bundle: true,
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
const { startPostgres, openDisplay, callCore } = await import(pathToFileURL(support).href);

function report(what, samples, target) {
  const sorted = samples.map(Math.round).toSorted((a, b) => a - b);
  const spread = sorted.length > 1 ? `, median of ${samples.map(Math.round).join(', ')}` : '';
  console.log(`${what}: ${sorted[sorted.length >> 1]} ms (target ${target}${spread})`);
}

/** From before the process is started to the first paint, which already holds the sidebar and its connections. */
async function launch(env) {
  const began = Date.now();
  const app = await _electron.launch({
    executablePath: findElectron(),
    args: [...rootSwitches, '--disable-gpu', '--lang=en-US', root],
    env,
  });
  const page = await app.firstWindow();
  await page.getByRole('navigation').waitFor();
  const painted = await page.evaluate(
    () =>
      new Promise((done) => {
        new PerformanceObserver((list) => {
          const [paint] = list.getEntriesByName('first-contentful-paint');
          if (paint) done(performance.timeOrigin + paint.startTime);
        }).observe({ type: 'paint', buffered: true });
      }),
  );
  return { app, page, milliseconds: painted - began };
}

/** From the click on a table to the frame after its cells appear, by the page's own clock. */
async function firstRows(page) {
  await page.getByRole('treeitem', { name: /^bench/, expanded: false }).click();
  await page.getByRole('treeitem', { name: schema }).waitFor();
  await page.getByLabel('Find a table').fill(`${schema}.orders`);
  await page.getByRole('treeitem', { name: 'orders' }).waitFor();
  await page.getByRole('treeitem', { name: 'Loading' }).waitFor({ state: 'detached' });
  return page.getByRole('treeitem', { name: 'orders' }).evaluate(async (item) => {
    const began = performance.now();
    item.click();
    while (!document.querySelector('[role=gridcell]')) await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() - began;
  });
}

/**
 * The longest that a 5 ms timer of the main process was kept waiting while the transfer ran. Linux also tells
 * how long the thread itself worked between two turns, which leaves out its waits for a free core.
 */
async function longestStall({ app, page }, spec) {
  const watch = await app.evaluateHandle(() => {
    const { existsSync, readFileSync } = process.getBuiltinModule('fs');
    const path = '/proc/thread-self/schedstat';
    const worked = existsSync(path) ? () => parseInt(readFileSync(path, 'utf8')) / 1e6 : () => NaN;
    const state = { stall: 0, work: 0 };
    let last = [performance.now(), worked()];
    state.timer = setInterval(() => {
      const now = [performance.now(), worked()];
      state.stall = Math.max(state.stall, now[0] - last[0]);
      state.work = Math.max(state.work, now[1] - last[1]);
      last = now;
    }, 5);
    return state;
  });
  const { result } = await page.evaluate(
    (spec) =>
      new Promise((done, fail) => {
        plumline.subscribe((event) => event.kind === 'run-ended' && done(event.run));
        plumline
          .call(-1, 'runs.start', { spec })
          .then((reply) => reply.ok || fail(new Error(reply.error.message.en)));
      }),
    spec,
  );
  if (result.rowsWritten !== ROWS)
    throw new Error(result.error?.message.en ?? `${result.rowsWritten} rows were written`);
  const [stall, work] = await watch.evaluate(
    (state) => (clearInterval(state.timer), [state.stall, state.work]),
  );
  report(`Longest stall, ${spec.source.kind} to ${spec.target.kind} by ${result.route}`, [stall], 100);
  if (work > 0) console.log(`  Longest stretch of its own work: ${Math.round(work)} ms`);
}

const server = process.env.PLUMLINE_TEST_GREENPLUM ? undefined : await startPostgres();
const url = server?.url ?? process.env.PLUMLINE_TEST_GREENPLUM;
const database = new pg.Client(url.replace(/^greenplum/, 'postgres'));
const display = await openDisplay();
const home = mkdtempSync(join(tmpdir(), 'plumline-window-'));
const { ELECTRON_RUN_AS_NODE, ...inherited } = process.env;
const env = {
  ...inherited,
  ...display.env,
  PLUMLINE_HOME: home,
  PLUMLINE_KEYCHAIN: 'off',
  PGPASSWORD: decodeURIComponent(new URL(url).password),
};
let open;
try {
  await database.connect();
  const orders = readFileSync(join(root, 'test', 'data', 'orders.sql'), 'utf8').replaceAll(':rows', ROWS);
  await database.query(`CREATE SCHEMA ${schema}; SET search_path = ${schema}; ${orders}`);

  open = await launch(env);
  const { settings } = await callCore(open.page, 'connections.parseUrl', { url });
  await callCore(open.page, 'connections.save', { connection: { name: 'bench', settings }, secrets: {} });
  const [launches, previews] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    await open.app.close();
    open = await launch(env);
    launches.push(open.milliseconds);
    previews.push(await firstRows(open.page));
  }
  report('Launch to a usable window', launches, 1500);
  report(`First rows of ${ROWS} rows`, previews, 300);

  const file = { kind: 'file', path: join(home, 'orders.csv') };
  const table = (name) => ({ kind: 'database', connection: 'bench', table: `${schema}.${name}` });
  await longestStall(open, { source: table('orders'), target: file });
  await longestStall(open, { source: file, target: table('loaded') });
  await longestStall(open, { source: table('orders'), target: table('copied') });
} finally {
  await open?.app.close();
  await database.query(`DROP SCHEMA IF EXISTS ${schema} CASCADE`);
  await database.end();
  await server?.stop();
  display.close();
  for (const path of [home, support]) rmSync(path, { recursive: true, force: true });
}
