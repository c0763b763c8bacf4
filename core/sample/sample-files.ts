import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

const lines = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, index) => `${line(index + 1)}\n`).join('');
const sku = (n: number) => `P-${String(1 + ((n * 37) % 60)).padStart(4, '0')}`;
const moment = (n: number) => new Date(Date.UTC(2026, 0, 1) + n * 1_237_000).toISOString().slice(0, 19);
const money = (n: number) => `${5 + ((n * 7919) % 900)}.${String((n * 31) % 100).padStart(2, '0')}`;

function order(n: number): string {
  const note = n % 25 === 0 ? '"Gate ""B"", ring twice"' : n % 40 === 0 ? 'Позвонить за час' : '';
  const shipped = n % 9 === 0 ? '' : moment(n + 150).slice(0, 10);
  const when = [moment(n).replace('T', ' '), shipped];
  const what = [1 + ((n * 13) % 48), money(n), shipped ? 'delivered' : 'new', note];
  return [50_000 + n, 1 + ((n * 389) % 1000), sku(n), ...when, ...what].join(',');
}

function price(n: number): string {
  const from = moment(n * 100).slice(0, 10);
  return [sku(n), money(n).replace('.', ','), from.split('-').reverse().join('.')].join(';');
}

function event(n: number): string {
  const kind = ['viewed', 'viewed', 'added', 'ordered'][n % 4];
  return JSON.stringify({ id: n, at: `${moment(n)}Z`, kind, sku: sku(n) });
}

const files: Record<string, () => string> = {
  'orders.csv': () =>
    `id,customer_id,sku,ordered_at,ship_date,quantity,amount,status,note\n${lines(1000, order)}`,
  'prices.csv': () => `\uFEFFАртикул;Цена;Действует с\n${lines(60, price)}`.replaceAll('\n', '\r\n'),
  'events.jsonl': () => lines(200, event),
};

/** Writes those of the sample files that `folder` lacks, and gives the paths of all. */
export async function writeSampleFiles(folder: string): Promise<string[]> {
  await mkdir(folder, { recursive: true });
  return Promise.all(
    Object.entries(files).map(async ([name, contents]) => {
      const path = join(folder, name);
      if (!existsSync(path)) await writeFile(path, contents());
      return path;
    }),
  );
}
