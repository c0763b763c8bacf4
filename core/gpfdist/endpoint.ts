import type { Text } from '../errors/notice';
import type { Block, BlockFormat } from '../rows/block';
import type { GpfdistSettings } from './settings';

/** Where the segments are told to call. It holds no token, so it may be shown and stored. */
export interface GpfdistAddress {
  readonly scheme: 'gpfdist' | 'gpfdists';
  readonly host: string;
  readonly port: number;
  readonly reason: Text;
}

/** The far end of an SSH tunnel, where segments can call instead of calling this machine. */
export interface Carrier {
  /** The SSH host, as the user named it. */
  readonly host: string;
  /** Listens there at `address` and the first free one of `ports`, and leads callers to a port on our loopback. */
  carry(localPort: number, address: string, ports: readonly number[]): Promise<CarriedPort>;
}

export interface CarriedPort {
  readonly port: number;
  close(): Promise<void>;
}

export interface EndpointRequest {
  readonly settings: GpfdistSettings;
  /** Both ends of our socket towards the cluster. */
  readonly localAddress?: string;
  readonly remoteAddress?: string;
  /** Our address as the coordinator sees it, `inet_client_addr()`. Through a tunnel it is the SSH host's. */
  readonly clientAddress?: string;
  /** The addresses that the cluster lists for its segments. */
  readonly segmentHosts: readonly string[];
  readonly carrier?: Carrier;
}

export interface SegmentFigures {
  readonly id: number;
  readonly rows: number;
  readonly bytes: number;
  readonly state: 'active' | 'stalled' | 'done' | 'failed';
}

/** One statement's traffic, under an unguessable path. */
export interface Channel {
  /** Holds the token: for SQL only, never for a message, a log or history. */
  readonly url: string;
  /** What has really passed to or from each segment that called. */
  segments(): SegmentFigures[];
  /** What went wrong on our side, if anything. It explains a failed statement better than the server does. */
  failure(): unknown;
  /** Ends open requests with an error, stops reading the source and forgets the token. */
  close(): void;
}

export interface UnloadChannel extends Channel {
  readonly blocks: AsyncIterable<Block>;
  /** Ends `blocks` after those received. Only the statement's success says that an unload is complete. */
  finish(): void;
}

/** A hold on the process's listener, which listens only while someone holds it. */
export interface Endpoint {
  readonly address: GpfdistAddress;
  /** Shares the blocks among the segments of one scan. Lines are numbered by row, from 1 in this stream. */
  serveLoad(blocks: AsyncIterable<Block>): Channel;
  receiveUnload(format: BlockFormat): UnloadChannel;
  /**
   * Gives each segment its own rows as a plain HTTP body, at `url` followed by `/` and its number.
   * `split` returns one block for each segment.
   */
  serveBySegment(blocks: AsyncIterable<Block>, segments: number, split: (block: Block) => Block[]): Channel;
  close(): Promise<void>;
}
