/** What a server says about its connections. Every `used` includes the session that asked. */
export interface ServerLimits {
  readonly server?: { readonly max: number; readonly reserved: number; readonly used: number };
  readonly role?: { readonly max: number; readonly used: number };
  readonly database?: { readonly max: number; readonly used: number };
}

/** One server as the status bar and the connection meter show it. */
export interface BudgetView {
  /** `host:port`. */
  readonly server: string;
  /** The names of the connections that lead there. */
  readonly connections: readonly string[];
  /** Held by this process now. */
  readonly held: number;
  /** The most that this process may hold, headroom for others left; unknown before the first login. */
  readonly allowed?: number;
  readonly waiting: number;
  readonly limits?: ServerLimits;
}
