import { create } from 'zustand';
import type { Notice, Output } from '../../core/api/public';
import { call, noticeOf } from '../bridge/call';
import { setExpanded } from '../catalog/store';
import { loadConnections } from '../connections/store';

export const useSample = create<{ starting: boolean; started?: Output<'sample.start'>; error?: Notice }>(
  () => ({ starting: false }),
);

export async function startSample(): Promise<void> {
  if (useSample.getState().starting) return;
  useSample.setState({ starting: true, error: undefined });
  try {
    const started = await call('sample.start', {});
    await loadConnections();
    setExpanded({ connection: started.connection.name }, true);
    useSample.setState({ starting: false, started });
  } catch (error) {
    useSample.setState({ starting: false, error: noticeOf(error) });
  }
}
