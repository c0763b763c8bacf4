import type {
  ApiEvent,
  Bridge,
  CoreMessage,
  Method,
  Notice,
  Output,
  PageMessage,
  Reply,
} from '../../core/api/public';

const retryMs = 500;
const patienceMs = 3000;
const silenceMs = 30_000;

const disconnected: Notice = {
  code: 'core-disconnected',
  message: { en: 'This page has lost its link to Plumline.', ru: 'Страница потеряла связь с Plumline.' },
  hint: {
    en: 'Transfers go on while `plumline serve` runs, and the page reconnects by itself. If it was restarted, open the new address that it printed.',
    ru: 'Пока работает `plumline serve`, переносы продолжаются, а страница переподключится сама. Если его перезапустили, откройте новый адрес, который он вывел.',
  },
};

function addressOf(path: string): string {
  return `${location.origin}/${new URLSearchParams(location.search).get('token')}/${path}`;
}

class SocketBridge implements Bridge {
  private readonly address = addressOf('socket').replace(/^http/, 'ws');
  private socket: WebSocket | undefined;
  /** A call is sent at most once: whether a lost one took effect is unknown. */
  private readonly calls = new Map<number, { unsent?: PageMessage; settle(reply: Reply<unknown>): void }>();
  private readonly listeners = new Set<(event: ApiEvent) => void>();
  private endedRuns: Set<string> | undefined;
  private ownId = 0;

  call(id: number, method: Method, input: unknown): Promise<Reply<unknown>> {
    return new Promise((settle) => {
      const message = { kind: 'call', id, method, input } as const;
      this.calls.set(id, this.socket ? { settle } : { settle, unsent: message });
      if (this.socket) this.send(message);
      else setTimeout(() => this.calls.get(id)?.unsent && this.fail(id), patienceMs);
    });
  }

  abort(id: number): void {
    if (this.calls.get(id)?.unsent) this.fail(id);
    else this.send({ kind: 'abort', id });
  }

  subscribe(listener: (event: ApiEvent) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  /** Resolves when this attempt has succeeded or failed; later ones follow by themselves. */
  connect(): Promise<void> {
    return new Promise((resolve) => {
      const socket = new WebSocket(this.address);
      const drop = () => {
        clearTimeout(silence);
        socket.onopen = socket.onmessage = socket.onclose = null;
        socket.close();
        if (this.socket) this.lose();
        setTimeout(() => void this.connect(), retryMs);
        resolve();
      };
      let silence = setTimeout(drop, silenceMs);
      socket.onclose = drop;
      socket.onmessage = ({ data }: MessageEvent<string>) => {
        clearTimeout(silence);
        silence = setTimeout(drop, silenceMs);
        this.receive(JSON.parse(data) as CoreMessage);
      };
      socket.onopen = () => {
        this.socket = socket;
        for (const call of this.calls.values()) {
          if (call.unsent) this.send(call.unsent);
          delete call.unsent;
        }
        void this.catchUp();
        resolve();
      };
    });
  }

  private send(message: PageMessage): void {
    this.socket?.send(JSON.stringify(message));
  }

  private receive(message: CoreMessage): void {
    if (message.kind === 'event') this.emit(message.event);
    if (message.kind === 'reply') this.settle(message.id, message.reply);
  }

  private emit(event: ApiEvent): void {
    if (event.kind === 'run-ended') this.endedRuns?.add(event.run.id);
    for (const listener of this.listeners) listener(event);
  }

  private settle(id: number, reply: Reply<unknown>): void {
    this.calls.get(id)?.settle(reply);
    this.calls.delete(id);
  }

  private fail(id: number): void {
    this.settle(id, { ok: false, error: disconnected });
  }

  private lose(): void {
    this.socket = undefined;
    for (const id of this.calls.keys()) this.fail(id);
    this.emit({ kind: 'notice', notice: disconnected });
  }

  /** Negative ids are the bridge's own. */
  private async ask<M extends Method>(method: M, input = {}): Promise<Output<M> | undefined> {
    const reply = await this.call(--this.ownId, method, input);
    return reply.ok ? (reply.value as Output<M>) : undefined;
  }

  /** Tells the page what it missed while the link was down. */
  private async catchUp(): Promise<void> {
    const runs = (await this.ask('runs.list')) ?? [];
    const ended = this.endedRuns;
    if (!ended) {
      this.endedRuns = new Set(runs.filter((run) => run.result).map((run) => run.id));
      return;
    }
    for (const { id } of runs.filter((run) => !ended.has(run.id))) {
      const run = await this.ask('runs.get', { id });
      if (run && !ended.has(id)) this.emit({ kind: run.result ? 'run-ended' : 'run-started', run });
    }
    const status = await this.ask('app.status');
    if (status) this.emit({ kind: 'status', status });
    for (const what of ['connections', 'saved', 'marks', 'history', 'preferences'] as const) {
      this.emit({ kind: 'changed', what });
    }
  }
}

export async function connectSocketBridge(): Promise<Bridge> {
  const bridge = new SocketBridge();
  await bridge.connect();
  return bridge;
}

/** Copies a dropped file to the machine that runs the core, and gives its path there. Rejects with a `Notice` as the cause. */
export async function uploadFile(file: File): Promise<string> {
  const reply = await fetch(addressOf(`upload?name=${encodeURIComponent(file.name)}`), {
    method: 'POST',
    body: file,
  })
    .then((response) => response.json() as Promise<Reply<string>>)
    .catch(() => ({ ok: false, error: disconnected }) as const);
  if (reply.ok) return reply.value;
  throw new Error(reply.error.message.en, { cause: reply.error });
}
