import type { ChildProcess } from 'node:child_process';
import { join } from 'node:path';
import { packageRoot } from '../../package-root';
import { startChild } from '../../workers/child-process';
import type { DriverCalls, DriverReply, DriverRequest } from './driver';
import { driverDied } from './problems';

/** How long the driver may take to cancel and log off before it is killed. */
const GRACE_MS = 1000;
/** How long a cancellation waits for steps that must not be cut apart. */
const UNBROKEN_MS = 10_000;

/** What the driver threw, in its own words. */
export class DriverError extends Error {}

/**
 * The driver blocks inside native code while it fetches, and a thread blocked so cannot be stopped, not even
 * by the program's exit. Each session therefore has a process of its own.
 */
export class DriverProcess {
  private readonly child: ChildProcess;
  private readonly waiting: { resolve(value: unknown): void; reject(error: unknown): void }[] = [];
  private readonly gone: Promise<unknown>;
  private ending?: { readonly reason: unknown };
  private unbrokenWork?: Promise<unknown>;

  constructor(private readonly signal: AbortSignal) {
    this.child = startChild(join(packageRoot, 'dist', 'workers', 'teradata-driver.js'));
    this.child.on('message', ({ value, error }: DriverReply) => {
      const caller = this.waiting.shift();
      if (error === undefined) caller?.resolve(value);
      else caller?.reject(new DriverError(error));
    });
    this.gone = new Promise((resolve) => this.child.on('exit', resolve).on('error', resolve));
    void this.gone.then(() => this.refuseCalls(driverDied()));
    signal.addEventListener('abort', this.onAbort);
    if (signal.aborted) this.onAbort();
  }

  call<Name extends keyof DriverCalls>(call: Name, ...args: Parameters<DriverCalls[Name]>) {
    return new Promise<Awaited<ReturnType<DriverCalls[Name]>>>((resolve, reject) => {
      if (this.ending) return reject(this.ending.reason);
      this.waiting.push({ resolve, reject });
      this.send({ call, args });
    });
  }

  /** A cancellation that comes during `work` waits for its end. */
  async unbroken(work: () => Promise<void>): Promise<void> {
    const running = work();
    this.unbrokenWork = running.catch(() => undefined);
    await running.finally(() => (this.unbrokenWork = undefined));
  }

  async end(reason: unknown = driverDied()): Promise<void> {
    if (!this.ending) this.send('end');
    this.refuseCalls(reason);
    const overdue = setTimeout(() => this.child.kill('SIGKILL'), GRACE_MS);
    await this.gone;
    clearTimeout(overdue);
  }

  private readonly onAbort = () => {
    const end = () => void this.end(this.signal.reason);
    if (!this.unbrokenWork) return end();
    const overdue = setTimeout(end, UNBROKEN_MS);
    void this.unbrokenWork.then(() => clearTimeout(overdue)).then(end);
  };

  /** A request that cannot be sent is answered by the child's exit. */
  private send(request: DriverRequest): void {
    this.child.send(request, () => undefined);
  }

  private refuseCalls(reason: unknown): void {
    this.ending ??= { reason };
    this.signal.removeEventListener('abort', this.onAbort);
    for (const caller of this.waiting.splice(0)) caller.reject(this.ending.reason);
  }
}
