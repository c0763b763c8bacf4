import { dialog, type BrowserWindow } from 'electron';
import type { Words } from './words';

const answers = ['stay', 'finishFirst', 'cancelAndQuit'] as const;

export async function askBeforeQuitting(window: BrowserWindow, runs: number, words: Words) {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: words.stillRunning(runs),
    detail: words.quitDetail,
    buttons: answers.map((answer) => words[answer]),
    defaultId: 0,
    cancelId: 0,
    noLink: true,
  });
  return answers[response] ?? 'stay';
}
