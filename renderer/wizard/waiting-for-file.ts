import { useEffect } from 'react';
import { useTabs } from '../tabs/store';

const waiting = new Map<string | undefined, (path: string) => void>();

/** Gives a dropped file to the wizard in view, if that has none yet. Says whether it was taken. */
export function offerFile(path: string): boolean {
  const take = waiting.get(useTabs.getState().activeId);
  take?.(path);
  return take !== undefined;
}

export function useOfferedFile(tabId: string, take: ((path: string) => void) | false): void {
  useEffect(() => {
    if (take) waiting.set(tabId, take);
    return () => void waiting.delete(tabId);
  }, [tabId, take]);
}
