import * as z from 'zod';
import type { Notice } from '../errors/notice';

export const strategySchema = z.strictObject({
  kind: z.enum(['snapshot', 'incremental', 'snapshot-batch', 'incremental-batch']),
  /** An SQL expression of integer, date or timestamp type. */
  hwm: z.string().min(1).optional(),
  hwmName: z.string().min(1).optional(),
  start: z.string().min(1).optional(),
  stop: z.string().min(1).optional(),
  /** A whole number, or a duration such as `5 days` or `90m`. */
  step: z.string().min(1).optional(),
  offset: z.string().min(1).optional(),
});
export type Strategy = z.infer<typeof strategySchema>;

export type MarkType = 'integer' | 'date' | 'timestamp' | 'timestamptz';

/** Values are exact text, as PostgreSQL prints them with ISO dates in UTC. */
export interface Mark {
  readonly name: string;
  readonly type: MarkType;
  readonly value: string;
  /** The table or query that it belongs to. Empty, like `expression`, for a mark set before any run. */
  readonly entity: string;
  readonly expression: string;
}

/** The rows whose expression lies above `from` and at most at `to`. */
export interface Window {
  readonly from?: { readonly value: string; readonly included: boolean };
  readonly to: string;
  /** The mark to store once this window has been committed. */
  readonly markAfter?: string;
}

export interface WindowPlan {
  readonly kind: Strategy['kind'];
  readonly expression: string;
  readonly type: MarkType;
  /** Empty when there is nothing to read. */
  readonly windows: readonly Window[];
  readonly warnings: readonly Notice[];
}
