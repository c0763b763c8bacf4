import { afterAll, afterEach, inject } from 'vitest';
import { useDatabase } from '../databases';
import type { Fault } from './segments';
import { startStandIn } from './stand-in';

/** A database of its own behind a stand-in, for the enclosing suite. A fault lasts until its test ends. */
export function useStandIn() {
  let standIn: Awaited<ReturnType<typeof startStandIn>>;
  afterAll(() => standIn.close());
  afterEach(() => standIn.setFault());
  const database = useDatabase(async () => (standIn = await startStandIn(inject('postgresUrl'))).url);
  return Object.assign(database, { greenplum: true, setFault: (fault: Fault) => standIn.setFault(fault) });
}
