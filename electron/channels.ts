/** Every IPC channel between the preload script and the main process. */
export const channels = {
  call: 'plumline:call',
  abort: 'plumline:abort',
  event: 'plumline:event',
  menu: 'plumline:menu',
  chooseFile: 'plumline:choose-file',
  showInFolder: 'plumline:show-in-folder',
} as const;
