import { availableParallelism } from 'node:os';
import { DuckDBInstance, type DuckDBConnection } from '@duckdb/node-api';

/** Each thread holds a row group, so more of them would make memory depend on the machine. */
const MAX_THREADS = 2;
const WIDE_ROW_BYTES = 1000;
/** An interrupt that arrives between two statements is forgotten, so it is repeated. */
const INTERRUPT_EVERY_MS = 50;

const SETTINGS = {
  autoinstall_known_extensions: 'false',
  autoload_known_extensions: 'false',
  enable_external_file_cache: 'false',
  // By default DuckDB spills into the working folder.
  temp_directory: '',
};

/** A private in-memory DuckDB whose statements stop when the signal fires. */
export class Duck {
  private interrupter?: NodeJS.Timeout;

  private constructor(
    private readonly instance: DuckDBInstance,
    readonly connection: DuckDBConnection,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', this.interrupt);
  }

  static async open(signal: AbortSignal): Promise<Duck> {
    const threads = String(Math.min(availableParallelism(), MAX_THREADS));
    const instance = await DuckDBInstance.create(':memory:', { ...SETTINGS, threads });
    const connection = await instance.connect();
    await connection.run(
      `SET TimeZone = 'UTC'; SET Calendar = 'gregorian'; SET enable_geoparquet_conversion = false`,
    );
    const duck = new Duck(instance, connection, signal);
    if (signal.aborted) duck.close();
    signal.throwIfAborted();
    return duck;
  }

  /** DuckDB works 2,048 rows at a time and sizes its buffers by rows, so wide ones must not be worked ahead. */
  async allowFor(bytesPerRow: number): Promise<void> {
    if (bytesPerRow > WIDE_ROW_BYTES)
      await this.connection.run(`SET threads = 1; SET streaming_buffer_size = '1KB'`);
  }

  private readonly interrupt = () => {
    this.connection.interrupt();
    this.interrupter = setInterval(() => this.connection.interrupt(), INTERRUPT_EVERY_MS);
  };

  close(): void {
    this.signal.removeEventListener('abort', this.interrupt);
    clearInterval(this.interrupter);
    this.connection.closeSync();
    this.instance.closeSync();
  }
}
