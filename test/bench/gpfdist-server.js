// The gpfdist server alone, against segments in another process that only drain or pour.
//   node test/bench/gpfdist-server.js [GIGABYTES]
import { build } from 'esbuild';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const GIGABYTES = Number(process.argv[2] ?? 3);
const SEGMENT_COUNTS = [3, 16, 64, 256];
const ROW_BYTES = 128;
const ROWS = 8192;

const { outputFiles } = await build({
  stdin: {
    contents: `export * from './gpfdist/open-endpoint'; export * from './databases/greenplum/placement/splitter';`,
    resolveDir: fileURLToPath(new URL('../../core', import.meta.url)),
  },
  bundle: true,
  platform: 'node',
  format: 'esm',
  write: false,
});
const bundle = `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`;
const { openEndpoint, createSplitter } = await import(bundle);

const lines = Array.from({ length: ROWS }, (_, id) => `${`${id * 7919}\t`.padEnd(ROW_BYTES - 1, 'x')}\n`);
const block = { data: Buffer.from(lines.join('')), rows: ROWS };
const blockCount = Math.ceil((GIGABYTES * 1e9) / block.data.length / 768) * 768;

async function* readyBlocks() {
  for (let given = 0; given < blockCount; given++) yield block;
}

const WORK = {
  load: (endpoint) => endpoint.serveLoad(readyBlocks()),
  unload: (endpoint) => endpoint.receiveUnload('text'),
  'on-segment': (endpoint, segments) => {
    const split = createSplitter([{ index: 0, type: 'int8', opclass: 'int8_ops' }], segments);
    return endpoint.serveBySegment(readyBlocks(), segments, split);
  },
};

async function measure(work, segments) {
  const endpoint = await openEndpoint({ settings: {}, localAddress: '127.0.0.1', segmentHosts: [] });
  const channel = WORK[work](endpoint, segments);
  const clients = fork(new URL('gpfdist-segments.js', import.meta.url));
  await once(clients, 'message');
  const [cpuBefore, started] = [process.cpuUsage(), performance.now()];
  let memory = 0;
  const sampling = setInterval(() => (memory = Math.max(memory, process.memoryUsage.rss())), 50);

  clients.send({ work, url: channel.url, segments, posts: blockCount / segments, body: lines.join('') });
  const exited = once(clients, 'exit').finally(() => channel.finish?.());
  for await (const taken of channel.blocks ?? []) void taken;
  const [status] = await exited;

  const { user, system } = process.cpuUsage(cpuBefore);
  const seconds = (performance.now() - started) / 1000;
  clearInterval(sampling);
  const rows = channel.segments().reduce((sum, figures) => sum + figures.rows, 0);
  await endpoint.close();
  if (status !== 0 || rows !== blockCount * ROWS)
    throw new Error(`${work} moved ${rows} of ${blockCount * ROWS} rows`);
  const gigabytes = (rows * ROW_BYTES) / 1e9;
  return {
    work,
    segments,
    'GB per CPU second': Number((gigabytes / ((user + system) / 1e6)).toFixed(2)),
    'GB/s': Number((gigabytes / seconds).toFixed(2)),
    'peak MB': Math.round(memory / 1e6),
  };
}

const results = [];
for (const work of Object.keys(WORK)) {
  for (const segments of SEGMENT_COUNTS) results.push(await measure(work, segments));
}
console.table(results);
