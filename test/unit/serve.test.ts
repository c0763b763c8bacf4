import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { WebSocket } from 'ws';
import { serve } from '../../core/web/serve';
import { connectSocketBridge, uploadFile } from '../../renderer/bridge/socket-bridge';

const folder = mkdtempSync(join(tmpdir(), 'plumline-serve-'));
const pageFolder = join(folder, 'page');
mkdirSync(pageFolder);
writeFileSync(join(pageFolder, 'index.html'), '<script src="./app.js"></script>');
writeFileSync(join(pageFolder, 'app.js'), 'inside');
writeFileSync(join(folder, 'private.js'), 'outside');
afterAll(() => rmSync(folder, { recursive: true }));

/** Lists `runs`, holds `preview.query` until it is aborted, and echoes the rest. */
function smallApi() {
  const api = {
    runs: [],
    held: 0,
    listeners: new Set(),
    async call(method, input, signal) {
      if (method === 'runs.list') return { ok: true, value: api.runs };
      if (method === 'runs.get') return { ok: true, value: api.runs.find(({ id }) => id === input.id) };
      if (method !== 'preview.query') return { ok: true, value: input };
      api.held++;
      await once(signal, 'abort');
      api.held--;
      return { ok: false, error: { code: 'cancelled' } };
    },
    subscribe: (listener) => (api.listeners.add(listener), () => api.listeners.delete(listener)),
  };
  return api;
}

let api, served, port, token;
beforeEach(async () => {
  api = smallApi();
  served = await serve(api, { pageFolder });
  port = Number(new URL(served.url).port);
  token = new URL(served.url).searchParams.get('token');
});
afterEach(() => served.close());

async function ask(path, headers = {}, method = 'GET') {
  const [response] = await once(
    request({ host: '127.0.0.1', port, path, headers, method }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

const eventually = (read) => expect.poll(read, { timeout: 20_000 });

describe('the served interface', () => {
  test('is given for its token, under a policy that allows no script but its own', async () => {
    const page = await ask(`/?token=${token}`);
    expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect((await ask(/src="(.*)"/.exec(page.body)[1])).body).toBe('inside');
  });

  test('is refused without the token', async () => {
    const paths = [
      '/',
      '/index.html',
      '/app.js',
      '/?token=',
      `/?token=${token}0`,
      '/wrong/app.js',
      '//',
      '/%',
    ];
    for (const path of paths) expect([path, (await ask(path)).status]).toEqual([path, 401]);
    expect((await ask('/upload?name=a.csv', {}, 'POST')).status).toBe(401);
  });

  test.each([
    [{ host: 'evil.example' }, 403],
    [{ host: '127.0.0.1.evil.example' }, 403],
    [{ origin: 'http://evil.example' }, 403],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'localhost:8000', origin: 'http://localhost:8000' }, 200],
  ])('answers %o with %i, for the page and the socket alike', async (headers, status) => {
    expect((await ask(`/?token=${token}`, headers)).status).toBe(status);
    const socket = new WebSocket(`ws://127.0.0.1:${port}/${token}/socket`, { headers });
    const outcome = await once(socket, 'open').then(() => '200', String);
    expect(outcome).toContain(String(status));
  });

  test('opens no socket without the token', async () => {
    await expect(once(new WebSocket(`ws://127.0.0.1:${port}/socket`), 'open')).rejects.toThrow('401');
  });

  test('gives no file from outside its folder', async () => {
    for (const path of ['../private.js', '%2e%2e/private.js', '..\\private.js', join(folder, 'private.js')]) {
      expect((await ask(`/${token}/${path}`)).status).toBe(404);
    }
  });

  test('closes a socket that talks nonsense, and goes on serving', async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/${token}/socket`);
    await once(socket, 'open');
    socket.send('{"kind":');
    expect((await once(socket, 'close'))[0]).toBe(1008);
    expect((await ask(`/?token=${token}`)).status).toBe(200);
  });

  test('names a port that is taken', async () => {
    await expect(serve(api, { port })).rejects.toMatchObject({ code: 'serve-port-unavailable' });
  });
});

describe('a page’s bridge, through a tunnel that can be cut', () => {
  let tunnel, links, cut;
  beforeEach(async () => {
    [links, cut] = [[], false];
    tunnel = createServer((near) => {
      if (cut) return near.destroy();
      const far = connect(port, '127.0.0.1');
      for (const end of [near, far]) links.push(end.on('error', () => undefined));
      near.pipe(far).pipe(near);
    });
    await once(tunnel.listen(0, '127.0.0.1'), 'listening');
    // As in a browser, an error needs no listener.
    vi.stubGlobal('WebSocket', function (url) {
      return new WebSocket(url).on('error', () => undefined);
    });
    vi.stubGlobal('location', new URL(`http://127.0.0.1:${tunnel.address().port}/?token=${token}`));
  });
  const cutTunnel = () => ((cut = true), links.forEach((link) => link.destroy()));
  afterEach(() => {
    cutTunnel();
    tunnel.close();
  });

  test('carries calls, aborts and events', async () => {
    const bridge = await connectSocketBridge();
    const events = [];
    bridge.subscribe((event) => events.push(event));
    const slow = bridge.call(1, 'preview.query', {});
    expect(await bridge.call(2, 'marks.set', { value: 'я\n' })).toEqual({
      ok: true,
      value: { value: 'я\n' },
    });
    api.listeners.forEach((listener) => listener({ kind: 'changed', what: 'marks' }));
    bridge.abort(1);
    expect(await slow).toMatchObject({ error: { code: 'cancelled' } });
    expect(events).toEqual([{ kind: 'changed', what: 'marks' }]);
  });

  test('settles its calls when the link is cut, then reconnects and tells what ended meanwhile', async () => {
    api.runs = [{ id: 'running' }, { id: 'old', result: {} }];
    const bridge = await connectSocketBridge();
    const ended = [];
    bridge.subscribe((event) => event.kind === 'run-ended' && ended.push(event.run.id));
    const slow = bridge.call(1, 'preview.query', {});
    await bridge.call(2, 'app.info', {});
    cutTunnel();
    expect(await slow).toMatchObject({ error: { code: 'core-disconnected' } });
    expect(await bridge.call(3, 'app.info', {})).toMatchObject({ error: { code: 'core-disconnected' } });
    await eventually(() => api.held).toBe(0);

    api.runs = [
      { id: 'running', result: {} },
      { id: 'old', result: {} },
    ];
    cut = false;
    await eventually(() => ended).toEqual(['running']);
    expect(await bridge.call(4, 'app.info', {})).toEqual({ ok: true, value: {} });
  });

  test('copies a dropped file under its name, and the copy goes with the server', async () => {
    const path = await uploadFile(new File(['id\n1\n'], 'заказы 1.csv'));
    expect([basename(path), readFileSync(path, 'utf8')]).toEqual(['заказы 1.csv', 'id\n1\n']);
    expect(basename(await uploadFile(new File([''], '../up.csv')))).toBe('.._up.csv');
    await served.close();
    expect(existsSync(path)).toBe(false);
  });
});
