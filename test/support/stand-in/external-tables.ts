import { withoutDistribution } from './catalog';
import { encode, SqlError } from './messages';
import { Segment, SEGMENTS, type Fault } from './segments';
import type { Upstream } from './upstream';

const CREATE =
  /^CREATE (READABLE|WRITABLE) EXTERNAL TEMP TABLE (\w+) (.*)\sLOCATION \('(.*?)'\)\s+FORMAT '(\w+)'/s;
const LOAD = /^INSERT INTO .* SELECT \* FROM pg_temp\.(\w+)$/s;
const UNLOAD = /^INSERT INTO pg_temp\.(\w+) (.*)$/s;
const ON_SEGMENT = /^(COPY .*) FROM PROGRAM .*'(https?:[^']*<SEGID>)'.* ON SEGMENT/s;
const ROUND_TRIP = /plumline_probe|generate_series\(1, \d+\) AS n\b/;

export interface Execution {
  readonly upstream: Upstream;
  readonly cancel: AbortController;
  readonly fault?: Fault;
  /** Runs SQL on the real server, and passes its answer to the client. */
  run(sql: string): Promise<unknown>;
  reply(message: Buffer): void;
}

/** One session's external tables. Each is an ordinary temporary table, with its location kept here. */
export class ExternalTables {
  readonly #tables = new Map<string, { kind: string; url: string; format: string }>();

  /** What carries out the statement, if it is one that needs the segments or defines work for them. */
  actionFor(statement: string): ((execution: Execution) => Promise<unknown>) | undefined {
    const [, kind, name, columns, url, format] = CREATE.exec(withoutDistribution(statement)) ?? [];
    if (name) {
      return async ({ run }) => {
        await run(`CREATE TEMP TABLE ${name} ${columns}`);
        this.#tables.set(name, { kind, url, format });
      };
    }
    if (statement.startsWith('DROP EXTERNAL ')) return ({ run }) => run(statement.replace(' EXTERNAL', ''));

    const [, source] = LOAD.exec(statement) ?? [];
    const readable = this.#tables.get(source);
    if (readable?.kind === 'READABLE') {
      return async (execution) => {
        const copy = `COPY pg_temp.${source} FROM STDIN (FORMAT ${readable.format})`;
        await withSegments(execution, statement, readable.url, (all) => load(execution, all, copy, false));
        await execution.run(statement);
      };
    }

    const [, target, query] = UNLOAD.exec(statement) ?? [];
    const writable = this.#tables.get(target);
    if (writable?.kind === 'WRITABLE') {
      return async (execution) => {
        const copy = `COPY (${query}\n) TO STDOUT (FORMAT ${writable.format})`;
        const rows = await withSegments(execution, statement, writable.url, (all) =>
          unload(execution, all, copy),
        );
        execution.reply(encode('C', `INSERT 0 ${rows}\0`));
      };
    }

    const [, copy, program] = ON_SEGMENT.exec(statement) ?? [];
    if (!copy) return undefined;
    return async (execution) => {
      const work = (all: Segment[]) => load(execution, all, `${copy} FROM STDIN`, true);
      execution.reply(encode('C', `COPY ${await withSegments(execution, statement, program, work)}\0`));
    };
  }
}

async function withSegments(
  { upstream, cancel, fault }: Execution,
  statement: string,
  url: string,
  work: (segments: Segment[]) => Promise<number>,
) {
  const limit = Number(
    await upstream.value(`SELECT setting FROM pg_settings WHERE name = 'statement_timeout'`),
  );
  const timeOut = () => cancel.abort(SqlError.of('57014', 'canceling statement due to statement timeout'));
  const timer = limit > 0 ? setTimeout(timeOut, limit) : undefined;
  const applied = fault === 'unreachable' || !ROUND_TRIP.test(statement) ? fault : undefined;
  try {
    return await work(
      Array.from({ length: SEGMENTS }, (_, id) => new Segment(id, url, cancel.signal, applied)),
    );
  } finally {
    clearTimeout(timer);
  }
}

async function load({ upstream, cancel }: Execution, segments: Segment[], copy: string, plain: boolean) {
  let rows = 0;
  async function read(segment: Segment) {
    for await (const { line, data } of segment.read(plain)) {
      const copied = await upstream.ask(copy, { input: data }).catch((error) => {
        throw line === undefined ? error : placed(error, line, segment.url);
      });
      rows += copied;
    }
  }
  await Promise.all(segments.map((segment) => read(segment).catch((error) => cancel.abort(error))));
  cancel.signal.throwIfAborted();
  return rows;
}

/** A segment numbers a bad row by the line that the server gave its block. */
function placed(error: SqlError, firstLine: number, url: string) {
  const [, table, line, rest] = /^COPY (\w+), line (\d+)(.*)$/s.exec(error.fields?.W ?? '') ?? [];
  if (!table) return error;
  const context = `External table ${table}, line ${firstLine + Number(line) - 1} of file ${url}`;
  return new SqlError({ ...error.fields, W: context + (rest.startsWith(',') ? rest.split(': "')[0] : rest) });
}

async function unload({ upstream, cancel }: Execution, segments: Segment[], copy: string) {
  let dealt = 0;
  const write = (segment: Segment, row?: Buffer) =>
    cancel.signal.aborted ? undefined : segment.write(row).catch((error) => cancel.abort(error));
  const rows = await upstream.ask(copy, {
    each: ({ type, body }) => (type === 'd' ? write(segments[dealt++ % SEGMENTS], body) : undefined),
  });
  await Promise.all(segments.map((segment) => write(segment)));
  cancel.signal.throwIfAborted();
  return rows;
}
