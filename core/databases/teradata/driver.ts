export type Value = string | number | bigint | Uint8Array | null;

/** As much of the package `teradatasql` as Plumline calls. */
export interface Driver {
  connect(parameters: Readonly<Record<string, string>>): DriverConnection;
}

export interface DriverConnection {
  autocommit: boolean;
  cursor(): DriverCursor;
  commit(): void;
  rollback(): void;
  cancel(): void;
  close(): void;
}

export interface DriverCursor {
  readonly rowcount: bigint;
  executeAsync(sql: string, values?: readonly Value[]): Promise<void>;
  executemanyAsync(sql: string, batch: readonly (readonly Value[])[]): Promise<void>;
  fetchone(): Value[] | null;
}

/** What the driver's process does on request, one call at a time. */
export interface DriverCalls {
  load(path: string): void;
  connect(parameters: Readonly<Record<string, string>>): void;
  /** Gives the server's count of the rows returned or changed. */
  execute(sql: string, values?: readonly Value[]): Promise<number>;
  executeBatch(sql: string, batch: readonly (readonly Value[])[]): Promise<void>;
  /** About a block of rows, and none at the end. */
  fetch(maxRows: number): Value[][];
  commit(): void;
  rollback(): void;
}

/** `end` cancels the running statement, rolls back, logs off and exits. */
export type DriverRequest = { readonly call: keyof DriverCalls; readonly args: unknown[] } | 'end';
export type DriverReply = { readonly value?: unknown; readonly error?: string };
