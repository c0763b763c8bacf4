import type { Connection, Submittable } from 'pg';

/** A COPY as pg's client runs it. `done` gives the server's count of rows. */
export class CopyStatement implements Submittable {
  readonly done: Promise<number>;
  ended = false;
  handleError: (error: unknown) => void = () => undefined;
  handleReadyForQuery: () => void = () => undefined;
  private count = 0;

  constructor(
    private readonly sql: string,
    private readonly hooks: { submitted?(): void; takesRows?(): void },
  ) {
    this.done = new Promise((resolve, reject) => {
      this.handleError = (error) => {
        this.ended = true;
        reject(error);
      };
      this.handleReadyForQuery = () => {
        this.ended = true;
        resolve(this.count);
      };
    });
  }

  submit(connection: Connection): void {
    this.hooks.submitted?.();
    connection.query(this.sql);
  }

  handleCopyInResponse(): void {
    this.hooks.takesRows?.();
  }

  handleCommandComplete({ text }: { text: string }): void {
    this.count = Number(/^COPY (\d+)/.exec(text)?.[1] ?? 0);
  }
}
