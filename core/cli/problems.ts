import type { CommanderError } from 'commander';
import { notice } from '../errors/notice';
import { failure } from '../errors/plumline-error';

/** The command line speaks English only, and none of its own notices reaches a window. */
function english(message: string, hint?: string) {
  return { en: [message, hint], ru: [message, hint] } as const;
}

export const usage = (message: string, hint = 'Add --help to the command to see what it takes.') =>
  failure('usage', english(message, hint));

/** The parser quotes what it did not understand, which may be `--password=…`. */
export function misuse({ code, message }: CommanderError, args: readonly string[]) {
  if (code === 'commander.help') return usage('No command was given.');
  // With no subcommand `list` runs, so a mistyped one arrives as its argument.
  if (message.includes("arguments for 'list'") && !args.includes('list'))
    return usage('There is no such subcommand.');
  const safe = (arg: string) => arg.replace(/^(--[^=]*)=.*|^(-[^-]).+/s, '$1$2');
  const told = args.reduce((text, arg) => text.replaceAll(`'${arg}'`, () => `'${safe(arg)}'`), message);
  const [first = '', suggestion] = told.replace(/^error: /, '').split('\n(');
  return usage(
    `${first.charAt(0).toUpperCase()}${first.slice(1).replace(/\.?$/, '.')}`,
    suggestion?.replace(/\)$/, ''),
  );
}

export const alreadySaved = (name: string) =>
  failure('already-saved', english(`"${name}" is already saved.`, 'Add --replace to save over it.'));

export const passwordNotKept = () =>
  notice(
    'password-not-saved',
    english(
      'The password was not saved: there is no system keychain here.',
      'Put it in the password file or in PGPASSWORD, or type it when asked.',
    ),
  );

export const demoMismatch = () =>
  failure('demo-mismatch', english('The copy of sales.orders differs from it.', 'Please report this.'));
