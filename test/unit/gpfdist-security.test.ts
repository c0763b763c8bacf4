import fc from 'fast-check';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { hideTokens } from '../../core/gpfdist/token';
import { createAuthority } from '../support/certificates';
import { blocksOf, exchange, localEndpoint, textOf } from '../support/endpoint';
import { findProgram } from '../support/find-program';
import { fuzzing } from '../support/fuzz';
import { get, post, readBody, readLoad } from '../support/segment-client';
import { available } from '../support/skip';

const pathOf = ({ url }: { url: string }) => new URL(url).pathname;
const SCAN = 'Host: x\r\nX-GP-XID: 6-0000000003\r\nX-GP-CID: 3\r\nX-GP-SN: 0\r\nX-GP-SEGMENT-ID: 0\r\n';

/** Three transfers that are under way, and the proof that they then end well. */
async function running() {
  const endpoint = await localEndpoint();
  const load = endpoint.serveLoad(blocksOf('private\n'));
  const bySegment = endpoint.serveBySegment(blocksOf('private\n'), 1, (block) => [block]);
  const unload = endpoint.receiveUnload('text');
  await post(unload.url, 1);
  async function expectUnharmed() {
    expect((await readLoad(load.url)).text).toBe('private\n');
    expect(await readBody(`${bySegment.url}/0`)).toBe('private\n');
    await post(unload.url, 2, 'genuine\n');
    unload.finish();
    expect(await textOf(unload.blocks)).toBe('genuine\n');
    expect([load, bySegment, unload].map((channel) => channel.failure())).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  }
  return { port: endpoint.address.port, load, bySegment, unload, expectUnharmed };
}

describe('gpfdist', () => {
  it('gives and takes nothing without the token, and serves no files', async () => {
    const { port, load, unload, expectUnharmed } = await running();
    const near = [load, unload]
      .map(pathOf)
      .flatMap((path) => [path.slice(0, -1), `${path}0`, path.toUpperCase()]);
    for (const path of ['/', '/package.json', '/gpfdist/status', '/__proto__', ...near]) {
      const url = `http://127.0.0.1:${port}${path}`;
      expect([(await get(url)).statusCode, (await post(url, 2, 'forged\n')).statusCode]).toEqual([404, 404]);
    }
    await expectUnharmed();
  });

  it('gives and takes nothing after a transfer has ended, while another keeps the port open', async () => {
    const { load, bySegment, unload } = await running();
    for (const channel of [load, bySegment, unload]) channel.close();
    const replies = await Promise.all([
      get(load.url),
      get(`${bySegment.url}/0`),
      post(unload.url, 2, 'late\n'),
    ]);
    expect(replies.map(({ statusCode }) => statusCode)).toEqual([404, 404, 404]);
  });

  it('has a long token of its own for each transfer, which can be struck from a message', async () => {
    const { port, load, unload } = await running();
    expect(pathOf(load)).toMatch(/[0-9a-f]{32}$/);
    expect(pathOf(load)).not.toBe(pathOf(unload));
    expect(hideTokens(`from (${load.url}): no`)).toBe(`from (gpfdist://127.0.0.1:${port}/…): no`);
  });

  it('refuses malformed and oversized requests even with the token, and the transfers go on', async () => {
    const { port, expectUnharmed, ...channels } = await running();
    const [load, bySegment, unload] = Object.values(channels).map(pathOf);
    const write = `POST ${unload} HTTP/1.1\r\n${SCAN}`;
    const cases = [
      [400, `GET ${load} HTTP/1.1\r\nHost: x\r\n\r\n`],
      [400, `HEAD ${load} HTTP/1.1\r\n${SCAN}X-GP-PROTO: 1\r\n\r\n`],
      [400, `GET ${load} HTTP/1.1\r\n${SCAN}X-GP-PROTO: 0\r\n\r\n`],
      [400, `GET ${load}/../x HTTP/1.1\r\n${SCAN}X-GP-PROTO: 1\r\n\r\n`],
      [431, `GET ${load} HTTP/1.1\r\n${SCAN}X-GP-PROTO: 1\r\nX-Long: ${'x'.repeat(20_000)}\r\n\r\n`],
      [400, `GET ${bySegment}/-1 HTTP/1.1\r\nHost: x\r\n\r\n`],
      [400, `GET ${bySegment}/0 HTTP/1.0\r\n\r\n`],
      [400, `GET ${unload} HTTP/1.1\r\n${SCAN}X-GP-PROTO: 1\r\n\r\n`],
      [400, `${write}X-GP-SEQ: two\r\nContent-Length: 2\r\n\r\na\n`],
      [400, `${write}X-GP-SEQ: 2\r\nContent-Length: -2\r\n\r\na\n`],
      [400, `${write}X-GP-SEQ: 2\r\nContent-Length: 3\r\n\r\na\nb`],
      [400, `${write}X-GP-SEQ: 2\r\nTransfer-Encoding: chunked\r\n\r\n2\r\na\n\r\n0\r\n\r\n`],
      [413, `${write}X-GP-SEQ: 2\r\nContent-Length: 99999999999\r\n\r\na\n`],
      [400, '\x16\x03\x01\x00\x00'],
    ] as const;
    for (const [status, request] of cases) {
      expect(await exchange(port, request), request.slice(0, 200)).toMatch(`HTTP/1.1 ${status} `);
    }
    await expectUnharmed();
  });

  it('is not held up by callers that never finish their request, and drops the oldest of too many', async () => {
    const { port, expectUnharmed } = await running();
    const dawdle = async () => {
      const socket = connect(port, '127.0.0.1').on('error', () => {});
      await once(socket.resume(), 'connect');
      socket.write('GET /plumline-');
      return socket;
    };
    const oldest = await dawdle();
    for (let batch = 0; batch < 21; batch++) await Promise.all(Array.from({ length: 100 }, dawdle));
    await expect.poll(() => oldest.destroyed, { timeout: 10_000 }).toBe(true);
    await expectUnharmed();
  });
});

describe('gpfdist, sent damaged copies of real requests', () => {
  const { parameters, timeout } = fuzzing(300);
  const requestOf = (name: string, index: number) =>
    JSON.parse(readFileSync(`test/data/recordings/${name}.json`, 'utf8')).connections[index]
      .request as string;
  const originals = [requestOf('load', 0), ...[0, 1, 2].map((index) => requestOf('unload-one-row', index))];
  const insert = fc.oneof(
    fc.string({ unit: 'binary-ascii', maxLength: 4 }),
    fc.constantFrom(
      '\r\n',
      '9'.repeat(20),
      '-1',
      '\xff',
      '\r\nExpect: 100-continue',
      '\r\nUpgrade: x',
      originals[2],
    ),
  );
  const damage = fc.array(fc.tuple(fc.nat(500), fc.nat(8), insert), { maxLength: 3 });
  const calls = fc.array(fc.tuple(fc.constantFrom(...originals), damage), { minLength: 1, maxLength: 3 });

  it('neither crashes, nor takes part of a row, nor harms other transfers', { timeout }, async () => {
    const { port, expectUnharmed } = await running();
    const endpoint = await localEndpoint();
    const property = fc.asyncProperty(calls, async (calls) => {
      const load = endpoint.serveLoad(blocksOf('1\n'));
      const unload = endpoint.receiveUnload('text');
      for (const [original, edits] of calls) {
        const aimed = original.replaceAll('/rows.txt', pathOf(load)).replaceAll('/out.txt', pathOf(unload));
        const request = edits.reduce(
          (text, [at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut),
          aimed,
        );
        expect(await exchange(port, request, true)).not.toContain('private');
      }
      unload.finish();
      const taken = await textOf(unload.blocks).catch((error) => `${error.code}\n`);
      expect(taken).toMatch(/^$|\n$/);
      load.close();
      unload.close();
    });
    await fc.assert(property, parameters);
    await expectUnharmed();
  });
});

describe.runIf(available('gpfdists', !!findProgram('openssl'), 'install openssl'))('gpfdists', () => {
  let ours, foreign, tls;
  beforeAll(() => {
    [ours, foreign] = [createAuthority(), createAuthority()];
    tls = { ...ours.issue('etl', 'IP:127.0.0.1'), rootCertificate: ours.rootCertificate };
  });
  afterAll(() => [ours, foreign].forEach((authority) => authority.remove()));

  const showing = (pair?) => ({
    options: {
      ca: readFileSync(ours.rootCertificate),
      ...(pair && { cert: readFileSync(pair.certificate), key: readFileSync(pair.key) }),
    },
  });

  it("gives rows only to a caller with a certificate from the user's authority", async () => {
    const plain = await localEndpoint();
    const { url } = (await localEndpoint({ tls })).serveLoad(blocksOf('private\n'));

    await expect(readLoad(url, showing())).rejects.toThrow();
    await expect(readLoad(url, showing(foreign.issue('segment')))).rejects.toThrow();
    await expect(readLoad(url.replace('gpfdists', 'gpfdist'))).rejects.toThrow();
    await expect(readLoad(`gpfdist://127.0.0.1:${plain.address.port}${pathOf({ url })}`)).rejects.toThrow(
      '404',
    );

    expect((await readLoad(url, showing(ours.issue('segment')))).text).toBe('private\n');
  });

  it.each([
    ['credential-unreadable', 'certificate', () => `${tls.certificate}.absent`],
    ['certificate-invalid', 'rootCertificate', () => tls.key],
    ['key-invalid', 'key', () => tls.certificate],
    ['key-mismatch', 'key', () => ours.issue('other').key],
  ])('fails with %s, naming the setting', async (code, field, path) => {
    await expect(localEndpoint({ tls: { ...tls, [field]: path() } })).rejects.toMatchObject({
      notice: { code, place: { field: `gpfdist.tls.${field}` } },
    });
  });
});
