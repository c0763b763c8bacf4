import { create } from 'zustand';
import type { Output } from '../../core/api/public';
import { call } from '../bridge/call';

const useStore = create<{ info?: Output<'app.info'> }>(() => ({}));

export async function loadAppInfo(): Promise<void> {
  useStore.setState({ info: await call('app.info', {}) });
}

/** Absent only in the first moments after the start. */
export function useAppInfo(): Output<'app.info'> | undefined {
  return useStore((state) => state.info);
}
