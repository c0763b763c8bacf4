import { useEffect } from 'react';
import { confirm } from '../design';
import { activateTab, closeTab } from './store';
import { useStrings } from './strings';

const withUnsavedWork = new Set<string>();

/** While `unsaved` holds, the user is asked before this tab is closed. */
export function useUnsavedWork(id: string, unsaved: boolean): void {
  useEffect(() => {
    if (unsaved) withUnsavedWork.add(id);
    return () => void withUnsavedWork.delete(id);
  }, [id, unsaved]);
}

export async function requestClose(...ids: string[]): Promise<void> {
  const t = useStrings.now;
  for (const id of ids) {
    if (withUnsavedWork.has(id)) {
      activateTab(id);
      if (
        !(await confirm({
          title: t('unsavedTitle'),
          body: t('unsavedBody'),
          action: t('discard'),
          danger: true,
        }))
      )
        return;
    }
    closeTab(id);
  }
}
