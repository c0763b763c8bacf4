// One Teradata session in ANSI mode, played on a PostgreSQL connection.
import { parentPort, workerData } from 'node:worker_threads';
import pg from 'pg';
import { metadataOf, valueOf } from './results.js';
import { refusal, translate } from './translate.js';

const { parameters, answered, blocking } = workerData;
const options = {
  host: parameters.host,
  port: Number(parameters.dbs_port),
  user: parameters.user,
  password: parameters.password,
  database: parameters.account,
  options: `-c search_path="${parameters.database}",dbc -c TimeZone=Asia/Kolkata -c DateStyle=ISO`,
};
const NUMBERS = {
  '28P01': 8017,
  28000: 8017,
  53300: 8024,
  '42P01': 3807,
  '42P07': 3803,
  42703: 5628,
  23505: 2801,
  23502: 3604,
  23514: 6706,
  22001: 3996,
  22003: 2616,
  57014: 3110,
  42501: 3523,
};

const client = new pg.Client(options).on('error', () => undefined);
const query = (text, values) =>
  client.query({ text, values, rowMode: 'array', types: { getTypeParser: () => String } });
let open = false;
let afterDdl = false;

async function end(how) {
  if (open) await query(how);
  open = afterDdl = false;
}

/** A batch of INSERT goes as lists of VALUES, which is only quicker. */
function* inFewStatements(text, batch) {
  if (batch.length === 1) return yield [text, batch[0].length > 0 ? batch[0] : undefined];
  const [, head, row] = /^(.* VALUES )(.*)$/s.exec(text);
  for (let from = 0; from < batch.length; from += 500) {
    const rows = batch.slice(from, from + 500);
    const lists = rows.map(({ length }, i) =>
      row.replace(/\$(\d+)/g, (_, n) => `$${i * length + Number(n)}`),
    );
    yield [head + lists.join(), rows.flat()];
  }
}

async function run(sql, batch) {
  if (sql === '{fn teradata_nativesql}{fn teradata_database_version}')
    return { rows: [['17.20.03.00']], count: 1 };
  const { text, prepareOnly, ddl } = translate(sql);
  if (prepareOnly) {
    const { fields } = await query(`SELECT * FROM (${text}\n) prepared LIMIT 0`);
    return {
      rows: [[...Array(7).fill(null), JSON.stringify(await metadataOf(fields, query)), 'null']],
      count: 1,
    };
  }
  let result;
  for (const [statement, values] of inFewStatements(text, batch)) result = await query(statement, values);
  afterDdl = ddl;
  const { rows = [], fields = [], rowCount = 0 } = result;
  if (text.startsWith('EXPLAIN')) {
    const step = /Join|Nested Loop/.test(rows.join()) ? 'JOIN' : 'RETRIEVE';
    return { rows: [[`1) First, we do an all-AMPs ${step} step.`]], count: 1 };
  }
  const exact = parameters.teradata_values === 'false';
  return {
    rows: rows.map((row) => row.map((value, i) => valueOf(value, fields[i], exact))),
    count: rowCount ?? 0,
  };
}

const calls = {
  connect: () => client.connect().then(() => undefined),
  async execute({ sql, batch, autocommit }) {
    if (afterDdl) throw refusal(3722, 'Only a COMMIT WORK or null statement is legal after a DDL Statement.');
    if (batch.length > 16_383) throw refusal(5966, 'Too many data records packed in one USING row.');
    if (!open) await query('BEGIN');
    open = true;
    // In ANSI mode an error undoes its own request, and the transaction goes on.
    await query('SAVEPOINT request');
    try {
      const result = await run(sql, batch);
      await (autocommit ? end('COMMIT') : query('RELEASE request'));
      return result;
    } catch (error) {
      await query('ROLLBACK TO request');
      throw error;
    }
  },
  commit: () => end('COMMIT'),
  rollback: () => end('ROLLBACK'),
  close: () => client.end(),
};

async function answer(request) {
  try {
    return { result: await calls[request.call](request) };
  } catch (error) {
    const fromServer = error instanceof pg.DatabaseError && error.code !== '57P01';
    const number = error.number ?? (fromServer ? (NUMBERS[error.code] ?? 3706) : undefined);
    if (number) return { error: `[Teradata Database] [Error ${number}] ${error.message}` };
    const words =
      request.call === 'connect' ? 'Failed to connect' : 'Failure receiving Start Response message header';
    return { error: `[Teradata SQL Driver] ${words}\nCaused by ${error.message}` };
  }
}

async function cancel() {
  const other = new pg.Client(options);
  await other.connect();
  await other.query('SELECT pg_cancel_backend($1)', [client.processID]);
  await other.end();
}

parentPort.on('message', async (request) => {
  if (request.call === 'cancel') await cancel();
  else parentPort.postMessage(await answer(request));
});
blocking.on('message', async (request) => {
  blocking.postMessage(await answer(request));
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
});
