import type { Channel } from '../../gpfdist/endpoint';
import type { Backend } from '../postgres/backend';

/**
 * Runs the statement that makes the segments call a channel, and gives its count of rows. A segment that waits
 * for us may not see a cancel, so an abort closes the channel at once.
 */
export async function runOver(
  channel: Channel,
  backend: Backend,
  statement: () => Promise<number>,
): Promise<number> {
  const close = () => channel.close();
  backend.signal.addEventListener('abort', close);
  try {
    const count = await statement();
    const failure = channel.failure();
    if (failure !== undefined) throw failure;
    return count;
  } catch (error) {
    const cause = backend.signal.aborted ? error : (channel.failure() ?? error);
    close();
    throw cause;
  } finally {
    backend.signal.removeEventListener('abort', close);
  }
}
