export type LaunchMode =
  | { readonly kind: 'window' }
  | { readonly kind: 'command'; readonly args: string[] }
  | { readonly kind: 'worker'; readonly name: string };

export const workerSwitch = '--plumline-worker=';

const startsCommand = (arg: string) => /^([^-]|(--|-h|--help|-V|--version)$)/.test(arg);

/** Switches that come first are Chromium's; whatever follows them is a command. Unpackaged, the app's folder comes between. */
export function launchMode(args: readonly string[], packaged: boolean): LaunchMode {
  const own = packaged ? args : args.slice(args.findIndex((arg) => !arg.startsWith('-')) + 1);
  const first = own.findIndex(startsCommand);
  if (first >= 0) return { kind: 'command', args: own.slice(own[first] === '--' ? first + 1 : first) };
  const name = own.find((arg) => arg.startsWith(workerSwitch))?.slice(workerSwitch.length);
  return name && /^[\w-]+$/.test(name) ? { kind: 'worker', name } : { kind: 'window' };
}
