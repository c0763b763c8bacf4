import { Option, type Command } from 'commander';
import { GROUPS, hostFlags, repeatedFlags, specFlags, type GivenFlag } from '../api/flags/spec-flags';
import type { Draft } from '../api/flags/spec-fields';
import { gpfdistSettingsSchema } from '../api/for-command-line';
import type { GpfdistSettings } from '../api/public';
import { usage } from './problems';
import { applyFlags } from './spec-from-flags';

interface Described {
  readonly name: string;
  readonly argument?: string;
  readonly help: string;
  readonly group: string;
  readonly hidden?: boolean;
}

const ENDS = 'Source and target:';
const ends: Described[] = [
  {
    name: 'from',
    argument: 'SOURCE',
    group: ENDS,
    help: 'a file, folder or wildcard; - for standard input; a saved connection; a URL; or a gpfdist:// or pxf:// location',
  },
  {
    name: 'to',
    argument: 'TARGET',
    group: ENDS,
    help: 'a file; - for standard output; a saved connection; or a URL',
  },
];
const hosts = hostFlags.map((flag) => ({ ...flag, group: GROUPS.gpfdist }));

/** The list that is returned fills, in the order typed, as the command line is parsed. */
export function addSpecOptions(command: Command): GivenFlag[] {
  const given = collect(command, [...ends, ...specFlags, ...repeatedFlags, ...hosts]);
  for (const { name } of specFlags.filter(({ codec }) => !codec)) {
    command.addOption(new Option(`--no-${name}`).hideHelp());
    command.on(`option:no-${name}`, () => given.push([name, false]));
  }
  return given;
}

/** The function that is returned gives their settings, once the command line has been parsed. */
export function addGpfdistOptions(command: Command): () => GpfdistSettings | undefined {
  const given = collect(command, [...hosts, ...specFlags.filter(({ group }) => group === GROUPS.gpfdist)]);
  return () => {
    const draft: Draft = {};
    applyFlags(draft, given);
    const { success, data } = gpfdistSettingsSchema.optional().safeParse(draft.gpfdist);
    if (!success)
      throw usage(
        'No --gpfdist option can be empty, and --gpfdist-cert, --gpfdist-key and --gpfdist-root-cert go together.',
      );
    return data;
  };
}

function collect(command: Command, flags: readonly Described[]): GivenFlag[] {
  const given: GivenFlag[] = [];
  for (const { name, argument, help, group, hidden = false } of flags) {
    command.addOption(
      new Option(`--${name}${argument ? ` <${argument}>` : ''}`, help).helpGroup(group).hideHelp(hidden),
    );
    command.on(`option:${name}`, (value?: string) => given.push([name, value ?? true]));
  }
  return given;
}
