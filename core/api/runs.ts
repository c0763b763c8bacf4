import { resolve } from 'node:path';
import { withoutPassword } from '../connections/url-parts';
import type { Notice } from '../errors/notice';
import { toNotice } from '../errors/plumline-error';
import { HistoryStore, newRunId } from '../store/history-store';
import type { MarkStore } from '../store/marks';
import type { Environment } from '../transfer/environment';
import type { Result, RunEvent } from '../transfer/events';
import type { Plan } from '../transfer/plan';
import type { Spec } from '../transfer/spec';
import type { Connections } from './connections';
import type { ApiEvent, RunRecord } from './contract';
import { unknownRun } from './problems';
import {
  afterEvent,
  afterResult,
  failedResult,
  fromStored,
  runRecordSchema,
  summaryOf,
  toStored,
} from './run-record';
import { mapPaths } from './spec-paths';
import { maskLocation, withoutPasswords, withoutSecrets } from './spec-secrets';
import { throttleProgress } from './throttle-progress';

interface ActiveRun {
  record: RunRecord;
  readonly cancel: AbortController;
}

/** This process's runs while they last, and everyone's once they have ended. */
export class Runs {
  private readonly active = new Map<string, ActiveRun>();
  private readonly summaries = new Map<string, RunRecord>();
  private readonly history: HistoryStore<RunRecord>;
  private readonly warn = (notice: Notice) => this.emit({ kind: 'notice', notice });

  constructor(
    home: string,
    private readonly connections: Connections,
    private readonly marks: MarkStore,
    private readonly emit: (event: ApiEvent) => void,
  ) {
    this.history = new HistoryStore(home, runRecordSchema, this.warn);
  }

  async plan(spec: Spec, signal: AbortSignal): Promise<Plan> {
    const { planTransfer } = await import('../transfer/transfer');
    return maskLocation(spec, await planTransfer(withoutPasswords(spec), this.environment(spec, signal)));
  }

  /** Leaves no trace in the history. */
  dryRun(spec: Spec, signal: AbortSignal): Promise<Result> {
    return execute(spec, this.environment(spec, signal), true);
  }

  /** `ended` never rejects, and resolves once the history has the result. */
  start(spec: Spec, signal: AbortSignal): { run: RunRecord; ended: Promise<Result> } {
    const now = new Date();
    const shown = withoutSecrets(mapPaths(spec, (path) => resolve(path)));
    const run: RunRecord = {
      id: newRunId(now),
      spec: shown,
      startedAt: now.toISOString(),
      stage: 'queued',
      warnings: [],
    };
    const active = { record: run, cancel: new AbortController() };
    this.active.set(run.id, active);
    this.emit({ kind: 'run-started', run });
    return { run, ended: this.follow(spec, active, AbortSignal.any([signal, active.cancel.signal])) };
  }

  cancel(id: string): void {
    this.active.get(id)?.cancel.abort();
  }

  async list(): Promise<RunRecord[]> {
    const ended: RunRecord[] = [];
    // Taken first: a run that ends meanwhile is then listed as running, and its event follows, rather than not at all.
    const active = [...this.active.values()].reverse();
    for (const id of await this.history.ids()) {
      if (active.some(({ record }) => record.id === id)) continue;
      const summary = this.summaries.get(id) ?? (await this.readSummary(id));
      if (summary) ended.push(summary);
    }
    return [...active.map(({ record }) => summaryOf(record)), ...ended];
  }

  async get(id: string): Promise<RunRecord> {
    const active = this.active.get(id);
    if (active) return active.record;
    const stored = await this.history.ended(id);
    if (!stored) throw unknownRun(id);
    return fromStored(stored);
  }

  async clearHistory(): Promise<void> {
    await this.history.clear();
    this.summaries.clear();
    this.emit({ kind: 'changed', what: 'history' });
  }

  private async readSummary(id: string): Promise<RunRecord | undefined> {
    const stored = await this.history.ended(id).catch((error: unknown) => this.warn(toNotice(error)));
    if (stored) this.summaries.set(id, summaryOf(fromStored(stored)));
    return this.summaries.get(id);
  }

  private async follow(spec: Spec, active: ActiveRun, signal: AbortSignal): Promise<Result> {
    const { id } = active.record;
    const journal = this.history.open(id);
    journal.write(toStored(active.record));
    const events = throttleProgress((raw) => {
      const event = maskLocation(spec, raw);
      active.record = afterEvent(active.record, event);
      if (event.kind === 'planned') journal.write(toStored(active.record));
      this.emit({ kind: 'run', id, event });
    });

    const result = await execute(spec, this.environment(spec, signal, events.emit), false);
    events.end();
    active.record = afterResult(active.record, result);
    journal.write(toStored(active.record));
    await journal.close();
    this.active.delete(id);
    this.emit({ kind: 'run-ended', run: active.record });
    this.emit({ kind: 'changed', what: 'history' });
    if (spec.strategy) this.emit({ kind: 'changed', what: 'marks' });
    return result;
  }

  /** A transfer is given its URLs without their passwords, and gets those back only inside a connection. */
  private environment(
    spec: Spec,
    signal: AbortSignal,
    emit: (event: RunEvent) => void = () => undefined,
  ): Environment {
    const typed = [spec.target, spec.source].flatMap((side) =>
      side.kind === 'database' ? [side.connection] : [],
    );
    const inFull = (reference: string) =>
      typed.find((url) => url !== reference && withoutPassword(url) === reference);
    const connection = (reference: string) => this.connections.resolve(inFull(reference) ?? reference);
    return { connection, marks: this.marks, signal, emit };
  }
}

async function execute(spec: Spec, environment: Environment, dryRun: boolean): Promise<Result> {
  try {
    const { transfer } = await import('../transfer/transfer');
    return maskLocation(spec, await transfer(withoutPasswords(spec), environment, { dryRun }));
  } catch (error) {
    return failedResult(toNotice(error), 'unknown');
  }
}
