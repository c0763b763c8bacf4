import type { Connection } from '../../connections/settings';
import { messageOf } from '../../errors/plumline-error';
import type { Link } from '../../network/link';
import { openLink } from '../../network/open-link';
import type { Column } from '../../rows/column';
import { positionalName } from '../../rows/column-names';
import { passwordRequired } from '../problems';
import type { DriverCalls, Value } from './driver';
import { DriverError, DriverProcess } from './driver-process';
import { logonFailure, statementFailure } from './errors';
import { findDriver } from './find-driver';
import { lacksPassword, logonOf, portToTunnel, throughTunnel, type Logon } from './logon';
import { driverBroken } from './problems';
import { typeOfMetadata, type ColumnMetadata } from './types';

/** Prepares without running, and answers with one row about the statement. */
const PREPARE = '{fn teradata_rpo(S)}{fn teradata_fake_result_sets}';
const COLUMN_METADATA = 7;

/** One logged-on session. Auto-commit is off: each transaction ends by `commit` or `rollback`. */
export class Client {
  private constructor(
    private readonly driver: DriverProcess,
    private readonly name: string,
    private readonly logon: Logon,
    private readonly link: Link | undefined,
  ) {}

  static async open(connection: Connection, signal: AbortSignal): Promise<Client> {
    const { name, settings } = connection;
    const path = findDriver(process.env);
    const logon = logonOf(connection);
    if (lacksPassword(logon)) throw passwordRequired(name);
    const tunnelled = { ...connection, settings: { ...settings, port: portToTunnel(logon) } };
    const link = settings.ssh && (await openLink(tunnelled, signal));
    const driver = new DriverProcess(signal);
    const client = new Client(driver, name, logon, link);
    try {
      await driver.call('load', path).catch((error: unknown) => {
        throw error instanceof DriverError
          ? driverBroken(path, messageOf(error).split('\n')[0] ?? '')
          : error;
      });
      await driver.call('connect', link ? throughTunnel(logon, link) : logon);
      return client;
    } catch (error) {
      await client.close();
      throw logonFailure(error, name, logon, `${logon.host}:${logon.dbs_port}`);
    }
  }

  async call<Name extends keyof DriverCalls>(call: Name, ...args: Parameters<DriverCalls[Name]>) {
    try {
      return await this.driver.call(call, ...args);
    } catch (error) {
      throw statementFailure(error, this.name, this.logon);
    }
  }

  /** Runs and commits. Teradata takes DDL only as a transaction's last statement. */
  async commitAlone(sql: string): Promise<void> {
    await this.call('execute', sql);
    await this.call('commit');
  }

  /** The first rows of a statement, within the open transaction. */
  async rows(sql: string, values?: readonly Value[], maxRows = Infinity): Promise<Value[][]> {
    await this.call('execute', sql, values);
    let rows: Value[][] = [];
    while (rows.length < maxRows) {
      const more = await this.call('fetch', maxRows - rows.length);
      if (more.length === 0) break;
      rows = rows.concat(more);
    }
    return rows;
  }

  /** The same in a transaction of its own, which is rolled back, so that no lock stays. */
  async look(sql: string, values?: readonly Value[], maxRows?: number): Promise<Value[][]> {
    try {
      return await this.rows(sql, values, maxRows);
    } finally {
      await this.call('rollback');
    }
  }

  async describe(sql: string): Promise<Column[]> {
    const [about] = await this.look(PREPARE + sql, undefined, 1);
    const columns = JSON.parse(String(about?.[COLUMN_METADATA] ?? null)) as ColumnMetadata[] | null;
    return (columns ?? []).map((column, index) => ({
      name: column.AsClauseName || column.Name || column.Title || positionalName(index),
      type: typeOfMetadata(column),
      nullable: column.MayBeNull,
    }));
  }

  unbroken(work: () => Promise<void>): Promise<void> {
    return this.driver.unbroken(work);
  }

  async close(): Promise<void> {
    await this.driver.end();
    await this.link?.close();
  }
}
