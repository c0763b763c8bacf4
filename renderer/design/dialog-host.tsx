import { Suspense, type ReactNode } from 'react';
import { create } from 'zustand';

const useDialogs = create<{ open: readonly { id: number; node: ReactNode }[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows a dialog from outside any component, and gives the answer that it is closed with. */
export function showDialog<Answer = void>(
  render: (close: (answer: Answer) => void) => ReactNode,
): Promise<Answer> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const node = render((answer) => {
      useDialogs.setState(({ open }) => ({ open: open.filter((dialog) => dialog.id !== id) }));
      resolve(answer);
    });
    useDialogs.setState(({ open }) => ({ open: [...open, { id, node }] }));
  });
}

export function DialogHost() {
  return useDialogs((state) => state.open).map(({ id, node }) => <Suspense key={id}>{node}</Suspense>);
}
