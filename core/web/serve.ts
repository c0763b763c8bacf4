import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Api, Reply } from '../api/contract';
import { DroppedFiles } from '../api/dropped-files';
import { admit } from './admission';
import { readPageFile, securityHeaders } from './page-files';
import { attendPage } from './page-socket';
import { cannotListen, uploadFailed } from './problems';

export interface ServeOptions {
  /** Any free one by default. */
  readonly port?: number;
  /** The built interface; the package's own by default. */
  readonly pageFolder?: string;
}

export interface Served {
  /** With the token: whoever has it can do all that the user can. */
  readonly url: string;
  /** Leaves the API open. */
  close(): Promise<void>;
}

function answerText(response: ServerResponse, status: number, text: string): void {
  const headers = { ...securityHeaders, 'Content-Type': 'text/plain; charset=utf-8' };
  response.writeHead(status, headers).end(`${text}\n`);
}

/** Serves the interface to a browser on this machine. */
export async function serve(api: Api, { port = 0, pageFolder }: ServeOptions = {}): Promise<Served> {
  const token = randomBytes(24).toString('hex');
  const dropped = new DroppedFiles();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 32 << 20 });

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const admission = admit(request, token);
    if (admission.kind === 'refused') return answerText(response, admission.status, admission.reason);
    const { path, query } = admission;

    if (request.method === 'POST' && path === 'upload') {
      const name = query.get('name') ?? '';
      const reply: Reply<string> = await dropped.keep(name, request).then(
        (value) => ({ ok: true, value }),
        (error: unknown) => ({ ok: false, error: uploadFailed(name, error).notice }),
      );
      response.writeHead(200, { ...securityHeaders, 'Content-Type': 'application/json' });
      return response.end(JSON.stringify(reply));
    }

    const file = await readPageFile(path || 'index.html', pageFolder);
    if (!file)
      return answerText(
        response,
        404,
        path ? 'Not found.' : 'The interface is not built: run `npm run build`.',
      );
    response.writeHead(200, { ...file.headers, 'Cache-Control': 'no-store' });
    return response.end(path ? file.body : file.body.toString().replaceAll('="./', `="/${token}/`));
  }

  // No limit on a request's time: a large dropped file may come through a slow tunnel.
  const server = createServer({ requestTimeout: 0, headersTimeout: 60_000 }, (request, response) => {
    answer(request, response).catch(() => response.destroy());
  });
  server.on('upgrade', (request, socket, head) => {
    const admission = admit(request, token);
    if (admission.kind === 'admitted' && admission.path === 'socket') {
      return sockets.handleUpgrade(request, socket, head, (page) => attendPage(page, api));
    }
    const status = admission.kind === 'refused' ? admission.status : 404;
    socket.on('error', () => socket.destroy());
    socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () =>
      socket.destroy(),
    );
  });
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: unknown) => {
    throw cannotListen(port, error);
  });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      for (const page of sockets.clients) page.terminate();
      server.closeAllConnections();
      await closed;
      await dropped.remove();
    },
  };
}
