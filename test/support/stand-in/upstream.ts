import { connect, type Socket } from 'node:net';
import { encode, messagesOf, SqlError, type Message } from './messages';

type Listener = (message: Message) => void | Promise<void>;

export async function write(socket: Socket, bytes: Buffer) {
  if (!socket.destroyed && !socket.write(bytes)) await new Promise((done) => socket.write('', done));
}

/** A session on the real server. Its messages pass to the client, except while the stand-in itself is asking. */
export class Upstream {
  readonly socket: Socket;
  pid?: number;
  /** The transaction status of the last ReadyForQuery. */
  status = 'I';
  #listener?: Listener;
  #turn: Promise<unknown> = Promise.resolve();
  readonly #ended: Promise<never>;

  constructor(address: { host: string; port: number }, client: Socket) {
    this.socket = connect({ ...address, noDelay: true });
    this.#ended = this.#relay(client)
      .catch(() => {})
      .then(() => {
        client.destroySoon();
        throw new Error('The session has ended.');
      });
    this.#ended.catch(() => {});
  }

  /** Runs one statement, after those asked before it. `input` is for COPY FROM STDIN. */
  ask(sql: string, { input, each }: { input?: Buffer; each?: Listener } = {}) {
    const answer = this.#turn.then(() => Promise.race([this.#exchange(sql, input, each), this.#ended]));
    this.#turn = answer.catch(() => {});
    return answer;
  }

  async value(sql: string) {
    let value = '';
    await this.ask(sql, {
      each: ({ type, body }) => void (type === 'D' && (value = String(body.subarray(6)))),
    });
    return value;
  }

  #exchange(sql: string, input?: Buffer, each?: Listener) {
    return new Promise<number>((resolve, reject) => {
      let [count, error]: [number, SqlError?] = [0];
      this.#listener = (message) => {
        const { type, body } = message;
        if (type === 'G') this.socket.write(Buffer.concat([encode('d', input), encode('c')]));
        if (type === 'C') count = Number(/(\d*)\0$/.exec(String(body))![1]);
        if (type === 'E') error = SqlError.parse(body);
        else if (type !== 'Z') return each?.(message);
        else {
          this.#listener = undefined;
          return error ? reject(error) : resolve(count);
        }
      };
      this.socket.write(encode('Q', `${sql}\0`));
    });
  }

  async #relay(client: Socket) {
    for await (const messages of messagesOf(this.socket, 'server')) {
      const passed: Buffer[] = [];
      for (const message of messages) {
        const { type, body } = message;
        if (type === 'K') this.pid = body.readUInt32BE();
        if (type === 'Z') this.status = String(body);
        const isFatal = type === 'E' && SqlError.parse(body).fields.V === 'FATAL';
        if (this.#listener && !isFatal) await this.#listener(message);
        else passed.push(encode(type, body));
      }
      if (passed.length > 0) await write(client, Buffer.concat(passed));
    }
  }
}
