import type { Connection } from '../connections/settings';
import type { HeldSession, Session } from '../databases/engine';
import { holdSession, sessionOn, withBackOff } from '../databases/sessions';
import { codeOf } from '../errors/plumline-error';
import { budget, serverOf } from '../guards/budget';
import { serverFull } from '../guards/problems';
import type { Side } from './events';
import type { Run } from './run';

/** A run's connections to the database on one side. */
export class Line {
  /** Set when only one of the two sides can be connected at a time. */
  takesTurnsWith?: Line;
  private main?: HeldSession;
  private readonly open = new Set<HeldSession>();
  private readonly arriving = new Set<Promise<unknown>>();

  constructor(
    readonly side: Side,
    readonly connection: Connection,
    private readonly run: Run,
  ) {
    run.hold(() => this.close());
  }

  /** Whoever asks for the session is about to wait for this side. */
  async session(): Promise<Session> {
    if (!this.main) {
      await this.takesTurnsWith?.close();
      this.run.meter.waitFor();
      this.main = this.count(await holdSession(this.connection, this.run.signal));
    }
    this.run.meter.waitFor(this.side);
    return this.main.session;
  }

  adopt(held: HeldSession): void {
    this.main = this.count(held);
  }

  readonly extraSession = async (): Promise<HeldSession | undefined> => {
    const lease = this.takesTurnsWith ? undefined : budget.spare(this.connection);
    if (!lease) return undefined;
    const arrival = sessionOn(lease, this.run.signal).then(
      (held) => this.count(held),
      (error: unknown) => {
        if (codeOf(error) === 'too-many-connections') this.run.warn(serverFull(this.connection.name));
        return undefined;
      },
    );
    this.arriving.add(arrival);
    return arrival.finally(() => this.arriving.delete(arrival));
  };

  async close(): Promise<void> {
    this.main = undefined;
    const closeOpen = () => Promise.all([...this.open].map((held) => held.close()));
    await Promise.all([closeOpen(), Promise.all(this.arriving).then(closeOpen)]);
  }

  private count({ session, close }: HeldSession): HeldSession {
    const held = {
      session,
      close: async () => {
        await close();
        if (this.open.delete(held)) this.run.meter.connected(-1);
      },
    };
    this.open.add(held);
    this.run.meter.connected(1);
    return held;
  }
}

export async function lineTo(reference: string, side: Side, run: Run): Promise<Line> {
  const connection = await run.env.connection(reference);
  const gpfdist = { ...connection.settings.gpfdist, ...run.spec.gpfdist };
  return new Line(side, { ...connection, settings: { ...connection.settings, gpfdist } }, run);
}

/** Waits in the budget's queue until there is a place on every side, then logs in. */
export function connectLines(lines: readonly Line[], run: Run): Promise<void> {
  const [first, second] = lines;
  const queue = () => run.enter('queued');

  async function connect(): Promise<void> {
    const leases = await budget.reserve(
      lines.map((line) => line.connection),
      run.signal,
      queue,
    );
    run.enter('connecting');
    try {
      for (const [index, lease] of leases.entries()) {
        const line = lines[index] as Line;
        const mayTakeTurns =
          first && line === second && serverOf(first.connection) === serverOf(line.connection);
        const crowded =
          mayTakeTurns &&
          (run.spec.maxConnections === 1 || !budget.fitsBoth(first.connection, line.connection));
        run.meter.waitFor(line.side);
        const held = crowded
          ? undefined
          : await sessionOn(lease, run.signal).catch((error: unknown) => {
              if (mayTakeTurns && codeOf(error) === 'too-many-connections') return undefined;
              throw error;
            });
        if (held) line.adopt(held);
        else if (first) {
          lease.release();
          [first.takesTurnsWith, line.takesTurnsWith] = [line, first];
        }
      }
    } catch (error) {
      await Promise.all(lines.map((line) => line.close()));
      for (const lease of leases) lease.release();
      throw error;
    }
  }
  return withBackOff(connect, run.signal, queue);
}
