import type { DatabaseEnd, GpfdistAddress, Plan, Route, ServerInfo, Side } from '../../core/api/public';
import { endsOfPlan, type End, type Ends } from './ends';

/** A place that rows pass on their way. */
export type Station =
  | { readonly kind: 'end'; readonly side: Side; readonly end: End }
  | { readonly kind: 'machine'; readonly address?: GpfdistAddress }
  | { readonly kind: 'server'; readonly side: Side; readonly product: string; readonly coordinator: boolean }
  | {
      readonly kind: 'segments';
      readonly side: Side;
      readonly segments: ServerInfo['segments'];
      /** They talk to this machine, so their rows are counted here. */
      readonly measured: boolean;
    };

export interface Leg {
  readonly route: Route;
  readonly connections: number;
}

export interface Stop {
  readonly station: Station;
  /** What commands this station from beside the data's way. */
  readonly beside?: Station;
  /** How data goes between this station and this machine, where they are neighbours. */
  readonly leg?: Leg;
}

const throughCoordinator = (route: Route) => route === 'copy' || route === 'insert';

/** From this machine towards the table. */
function serverStops({ server }: DatabaseEnd, side: Side, { route, connections }: Leg): Stop[] {
  const { product, segments } = server;
  const leg = { route, connections };
  const front: Station = { kind: 'server', side, product, coordinator: segments.length > 0 };
  if (segments.length === 0) return [{ station: front, leg }];
  return throughCoordinator(route)
    ? [{ station: front, leg }, { station: { kind: 'segments', side, segments, measured: false } }]
    : [{ station: { kind: 'segments', side, segments, measured: true }, beside: front, leg }];
}

const endStop = (side: Side, end: End): Stop => ({ station: { kind: 'end', side, end } });

/** The way of the data, from the source to the target. */
export function stopsOf(plan: Plan): Stop[] {
  const { source, target } = plan;
  const ends = endsOfPlan(plan);
  const first = endStop('source', ends.source);
  const last = endStop('target', ends.target);

  if (source.kind === 'location' && target.kind === 'database') {
    const { product, segments } = target.server;
    const cluster: Stop = {
      station: { kind: 'segments', side: 'target', segments, measured: false },
      beside: { kind: 'server', side: 'target', product, coordinator: true },
    };
    return [{ ...first, beside: { kind: 'machine' } }, cluster, last];
  }

  const read = source.kind === 'database' ? source.read : undefined;
  const write = target.kind === 'database' ? target.write : undefined;
  return [
    first,
    ...(source.kind === 'database' ? serverStops(source, 'source', source.read).reverse() : []),
    { station: { kind: 'machine', address: write?.gpfdist ?? read?.gpfdist } },
    ...(target.kind === 'database' ? serverStops(target, 'target', target.write) : []),
    last,
  ];
}

/** What is known of the way before there is a plan. */
export function sketchStops({ source, target }: Ends): Stop[] {
  const passed: Stop[] = source.what === 'location' ? [] : [{ station: { kind: 'machine' } }];
  return [endStop('source', source), ...passed, endStop('target', target)];
}
