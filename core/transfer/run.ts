import { setMaxListeners } from 'node:events';
import type { Notice } from '../errors/notice';
import { toNotice } from '../errors/plumline-error';
import type { Environment } from './environment';
import type { Result, Stage } from './events';
import { Meter } from './meter';
import type { Plan } from './plan';
import { stalled } from './problems';
import type { Spec } from './spec';

const TICK_MS = 200;
const DEFAULT_STALL_SECONDS = 1800;

type Published = {
  -readonly [Key in 'rowsWritten' | 'target' | 'rejectsFile' | 'batches' | 'mark']: Result[Key];
};

/** The state of one transfer: its signal, its figures, and all that must be let go when it ends. */
export class Run {
  readonly meter = new Meter();
  readonly published = { rowsWritten: 0, target: 'untouched' } as Published;
  /** Aborted by the user's cancel, by a stall, and by the first failure. */
  readonly signal: AbortSignal;
  /** An error that matters more than the first cause, such as a commit whose outcome is unknown. */
  verdict?: Notice;
  private plan?: Plan;
  private stage?: Stage;
  private moved = false;
  private readonly aborter = new AbortController();
  private readonly warnings = new Map<string, Notice>();
  private readonly held = new Set<() => Promise<unknown>>();
  private readonly timer = setInterval(() => this.tick(), TICK_MS);
  private readonly cancel = () => this.aborter.abort();

  constructor(
    readonly spec: Spec,
    readonly env: Environment,
  ) {
    this.signal = this.aborter.signal;
    setMaxListeners(0, this.signal);
    env.signal.addEventListener('abort', this.cancel);
    if (env.signal.aborted) this.cancel();
  }

  enter(stage: Stage): void {
    if (stage === this.stage) return;
    this.stage = stage;
    this.moved ||= stage === 'moving';
    if (stage === 'queued') this.meter.waitFor();
    this.env.emit({ kind: 'stage', stage });
  }

  adopt(plan: Plan): void {
    this.plan = plan;
    this.meter.estimatedRows = plan.estimate.rows;
    const { name, value } = plan.strategy?.mark ?? {};
    if (name !== undefined && value !== undefined) this.published.mark = { name, value };
    this.env.emit({ kind: 'planned', plan });
    for (const warning of plan.warnings) this.warn(warning);
  }

  readonly warn = (warning: Notice): void => {
    if (this.warnings.has(warning.message.en)) return;
    this.warnings.set(warning.message.en, warning);
    this.env.emit({ kind: 'warning', warning });
  };

  /** Has `release` called when the run ends. The function returned takes that back. */
  hold(release: () => Promise<unknown>): () => void {
    this.held.add(release);
    return () => this.held.delete(release);
  }

  /** Stops all that still works. The first cause is the one reported. */
  fail(cause: unknown): void {
    this.aborter.abort(cause);
  }

  /** Without a status, the run has failed or was cancelled. */
  async end(status?: 'done' | 'skipped' | 'planned'): Promise<Result> {
    const { meter, plan } = this;
    clearInterval(this.timer);
    this.env.signal.removeEventListener('abort', this.cancel);
    meter.waitFor();
    const progress = meter.progress();
    if (this.moved)
      this.env.emit({ kind: 'progress', progress: status ? { ...progress, fraction: 1 } : progress });
    await Promise.allSettled([...this.held].map((release) => release()));

    const error = status ? undefined : (this.verdict ?? toNotice(this.signal.reason));
    return {
      status: status ?? (error?.code === 'cancelled' ? 'cancelled' : 'failed'),
      route: plan?.route,
      rowsRead: progress.rowsRead,
      rowsRejected: progress.rowsRejected,
      bytes: progress.bytes,
      seconds: meter.seconds(),
      connections: status === 'planned' ? (plan?.connections ?? 0) : meter.mostConnections,
      warnings: [...this.warnings.values()],
      error,
      ...this.published,
      plan,
    };
  }

  private tick(): void {
    const { stallSeconds, source } = this.spec;
    // While a cluster reads a location, nothing passes here by which to tell that it works.
    const limit = stallSeconds ?? (source.kind === 'location' ? 0 : DEFAULT_STALL_SECONDS);
    const waited = this.meter.waited();
    if (waited && limit > 0 && waited.seconds > limit) this.fail(stalled(waited.waitingFor, limit));
    if (this.moved) this.env.emit({ kind: 'progress', progress: this.meter.progress() });
  }
}
