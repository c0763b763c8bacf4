import type { Sink } from '../../rows/stream';
import type { DatabaseContext } from '../engine';
import type { WritePlan } from '../plans';
import { countMismatch, repeatedKeys } from '../problems';
import { quoteTable, type TableName } from '../table-name';
import type { Backend } from './backend';
import { binaryCopyLoader, rowPackerFor } from './binary/binary-loader';
import { NO_CONSTRAINTS, readConstraints } from './constraints';
import { loadAtOnce, loadSifting } from './load-rows';
import { copyInSql, copyLoader, insertLoader, insertSql, type Loader } from './loaders';
import { commitRefused } from './problems';
import { takeReceipt } from './receipt';
import type { Traits } from './traits';
import {
  analyzeSql,
  confined,
  copyOptions,
  createStagingSql,
  createsTable,
  isStaged,
  mergeSql,
  readySql,
  repeatedKeysSql,
  STAGING,
} from './write-sql';

export interface Writing {
  readonly backend: Backend;
  readonly traits: Traits;
  readonly plan: WritePlan;
  readonly context: DatabaseContext;
  /** The loader of a route other than `copy` and `insert`. It is asked for once the table is there. */
  ownLoader?(table: Required<TableName>): Loader | Promise<Loader>;
}

/** Every write mode and every route, in one transaction. */
export async function openPostgresSink(writing: Writing): Promise<Sink> {
  const { backend, traits, plan, context } = writing;
  const { columns, options } = plan;
  const staged = isStaged(plan);
  const into = staged ? STAGING : plan.table;
  let loaded = 0;
  let committed = false;

  async function runOwn(sql: string | undefined, field: string): Promise<void> {
    if (sql === undefined) return;
    await backend.runOne(confined(sql), field);
    await backend.run(...backend.pinned);
  }

  // A deferred constraint names no row. It stays deferred only where a later statement may yet satisfy it.
  const defers =
    (options.before ?? options.after) !== undefined || (plan.route === 'insert' && !plan.siftsBadRows);
  await backend.begin('ISOLATION LEVEL READ COMMITTED', ...(defers ? [] : ['SET CONSTRAINTS ALL IMMEDIATE']));
  // Greenplum would gather statistics by itself after a load: twice, or against the user's word.
  if (traits.gathersStatistics && (options.analyze === false || analyzeSql(plan).length > 0))
    await backend.run(`SET LOCAL gp_autostats_mode = 'none'`);
  await runOwn(options.before, 'target.before');
  const constraints = createsTable(plan)
    ? NO_CONSTRAINTS
    : await readConstraints(backend, plan.table, columns);
  await backend.run(
    ...(staged ? [createStagingSql(plan, traits, constraints.checks)] : readySql(plan, traits)),
  );

  return {
    async write(blocks) {
      const copying = plan.route === 'copy' ? copyOptions(plan, traits) : [];
      const frozen = copying.includes('FREEZE');
      const careful =
        plan.route === 'insert'
          ? insertLoader(backend, insertSql(quoteTable(into), columns, traits.version))
          : copyLoader(backend, copyInSql(quoteTable(into), columns, copying), into.name);
      const pack =
        plan.route === 'copy' && traits.takesBinary
          ? await rowPackerFor(backend, quoteTable(into), columns)
          : undefined;
      const binarySql = copyInSql(quoteTable(into), columns, [...copying, 'FORMAT binary']);
      const own = pack
        ? binaryCopyLoader(backend, binarySql, pack, careful)
        : await writing.ownLoader?.(into);
      const loading = {
        backend,
        careful,
        bulk: own ?? careful,
        shape: { columns, constraints: constraints.columns },
      };
      const sifts = plan.siftsBadRows || plan.route === 'insert';
      loaded = await (sifts
        ? backend.whileConnected(loadSifting(loading, blocks, context.reject))
        : loadAtOnce(loading, blocks, !frozen));
      return loaded;
    },

    async prepare() {
      if (staged) await merge(writing, loaded);
      await runOwn(options.after, 'target.after');
      await backend.run('SET CONSTRAINTS ALL IMMEDIATE', ...analyzeSql(plan));
      return takeReceipt(backend, traits.version);
    },

    async commit() {
      committed = await backend.end('COMMIT');
      if (!committed) throw commitRefused();
    },

    abort: async () => void (committed || (await backend.close())),
  };
}

async function merge({ backend, traits, plan }: Writing, loaded: number): Promise<void> {
  const { key = [] } = plan.options;
  if (plan.mode === 'upsert') {
    const { rows } = await backend.run(`ANALYZE ${quoteTable(STAGING)}`, repeatedKeysSql(key));
    const examples = rows.map(([, times, ...values]) => `(${values.join(', ')}) × ${times}`);
    if (rows.length > 0) throw repeatedKeys(key, Number(rows[0]?.[0]), examples);
  }
  await backend.run(...readySql(plan, traits));

  const { update, matched, insert } = mergeSql(plan, traits);
  const updated = update === undefined ? 0 : (await backend.run(update)).count;
  const kept = matched === undefined ? 0 : Number((await backend.look(matched))[0]?.[0]);
  const arrived = updated + kept + (await backend.run(insert)).count;
  // More rows than were sent are updated where the target itself repeats a key.
  if (arrived < loaded) throw countMismatch(loaded, arrived);
  await backend.run(`DROP TABLE ${quoteTable(STAGING)}`);
}
