import { portOf, type Connection } from '../connections/settings';
import { allowance, SCOPES, type Scope } from './allowance';
import type { BudgetView, ServerLimits } from './limits';

/** A place for one connection. */
export interface Lease {
  readonly connection: Connection;
  opened(limits: ServerLimits): void;
  /** The server said "too many connections", so no more fit than are open now. */
  refused(): void;
  release(): void;
}

interface Holder {
  readonly connection: Connection;
  open: boolean;
}

interface Waiter {
  readonly connections: readonly Connection[];
  grant(): void;
}

export function serverOf({ settings }: Connection): string {
  const host = ['localhost', '::1'].includes(settings.host) ? '127.0.0.1' : settings.host.toLowerCase();
  return `${host}:${portOf(settings)}${settings.ssh ? ` via ${settings.ssh.host}` : ''}`;
}

function poolOf(connection: Connection, scope: Scope): string {
  const { user, database } = connection.settings;
  return JSON.stringify([serverOf(connection), scope, { server: '', role: user, database }[scope]]);
}

/** Every connection of the process takes a place here first. */
class Budget {
  private readonly holders = new Set<Holder>();
  private readonly waiters = new Set<Waiter>();
  private readonly allowed = new Map<string, number>();
  private readonly seen = new Map<string, { connection: Connection; limits: ServerLimits }>();
  private readonly listeners = new Set<() => void>();

  /** All of the places at once or none, so that two runs never wait for each other's. */
  reserve<const C extends readonly Connection[]>(connections: C, signal: AbortSignal, onWait?: () => void) {
    return new Promise<{ [I in keyof C]: Lease }>((resolve, reject) => {
      signal.throwIfAborted();
      const leave = () => {
        this.waiters.delete(waiter);
        reject(signal.reason);
        this.changed();
      };
      const waiter: Waiter = {
        connections,
        grant: () => {
          signal.removeEventListener('abort', leave);
          resolve(connections.map((connection) => this.lease(connection)) as { [I in keyof C]: Lease });
        },
      };
      signal.addEventListener('abort', leave, { once: true });
      this.waiters.add(waiter);
      this.changed();
      if (this.waiters.has(waiter)) onWait?.();
    });
  }

  /** A place that is free now and that no one waits for. */
  spare(connection: Connection): Lease | undefined {
    if (this.waitingFor(connection) > 0 || this.free(connection) < 1) return undefined;
    const lease = this.lease(connection);
    this.changed();
    return lease;
  }

  /** How many more places could be taken now. Below zero when more are held than are allowed. */
  free(connection: Connection): number {
    const held = [...this.holders].map((holder) => holder.connection);
    return Math.min(
      ...SCOPES.map((scope) => this.most(connection, scope) - sharing(held, connection, scope)),
    );
  }

  /** Whether the limits could ever let both be open at once. */
  fitsBoth(first: Connection, second: Connection): boolean {
    return SCOPES.every(
      (scope) =>
        poolOf(first, scope) !== poolOf(second, scope) ||
        Math.min(this.most(first, scope), this.most(second, scope)) > 1,
    );
  }

  viewOf(connection: Connection): BudgetView {
    const server = serverOf(connection);
    const here = [...this.seen.values()].filter((seen) => serverOf(seen.connection) === server);
    const allowed = Math.min(...SCOPES.map((scope) => this.most(connection, scope)));
    return {
      server,
      connections: here.map((seen) => seen.connection.name),
      held: [...this.holders].filter((holder) => serverOf(holder.connection) === server).length,
      allowed: Number.isFinite(allowed) ? allowed : undefined,
      waiting: this.waitingFor(connection),
      limits: this.seen.get(connection.name)?.limits,
    };
  }

  /** One for each server that was logged in to, as its latest login saw it. */
  views(): BudgetView[] {
    const latest = new Map(
      [...this.seen.values()].map(({ connection }) => [serverOf(connection), connection]),
    );
    return [...latest.values()].map((connection) => this.viewOf(connection));
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private most(connection: Connection, scope: Scope): number {
    const cap = scope === 'server' ? connection.settings.maxConnections : undefined;
    return Math.min(this.allowed.get(poolOf(connection, scope)) ?? Infinity, cap ?? Infinity);
  }

  private waitingFor(connection: Connection): number {
    return [...this.waiters].filter((waiter) => sharing(waiter.connections, connection, 'server') > 0).length;
  }

  private lease(connection: Connection): Lease {
    const holder: Holder = { connection, open: false };
    const ours = (scope: Scope) => {
      const open = [...this.holders].filter((other) => other.open).map((other) => other.connection);
      return sharing(open, connection, scope);
    };
    this.holders.add(holder);
    return {
      connection,
      opened: (limits) => {
        holder.open = true;
        for (const scope of SCOPES)
          this.allowed.set(poolOf(connection, scope), allowance(limits, scope, ours(scope)));
        this.seen.delete(connection.name);
        this.seen.set(connection.name, { connection: { ...connection, secrets: {} }, limits });
        this.changed();
      },
      refused: () => void this.allowed.set(poolOf(connection, 'server'), Math.max(1, ours('server'))),
      release: () => {
        if (this.holders.delete(holder)) this.changed();
      },
    };
  }

  /** A pool in which nothing is held always lets a waiter in: only a login can tell what is free by now. */
  private fits(wanted: readonly Connection[]): boolean {
    const held = [...this.holders].map((holder) => holder.connection);
    return wanted.every((connection) =>
      SCOPES.every((scope) => {
        const taken = sharing(held, connection, scope);
        return taken === 0 || taken + sharing(wanted, connection, scope) <= this.most(connection, scope);
      }),
    );
  }

  private changed(): void {
    for (const waiter of this.waiters) {
      if (!this.fits(waiter.connections)) continue;
      this.waiters.delete(waiter);
      waiter.grant();
    }
    for (const listener of this.listeners) listener();
  }
}

function sharing(among: readonly Connection[], connection: Connection, scope: Scope): number {
  const pool = poolOf(connection, scope);
  return among.filter((other) => poolOf(other, scope) === pool).length;
}

export const budget = new Budget();
