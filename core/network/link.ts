import type { Carrier } from '../gpfdist/endpoint';

/** The way to a database server: its own address, or the near end of an SSH tunnel. */
export interface Link {
  readonly host: string;
  readonly port: number;
  /** Present for a tunnel: both ends of the socket that leaves this machine. */
  readonly outerSocket?: { readonly localAddress?: string; readonly remoteAddress?: string };
  /** Present when the connection asks for gpfdist to be carried back through the tunnel. */
  readonly carrier?: Carrier;
  close(): Promise<void>;
}
