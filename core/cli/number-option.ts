import { Option } from 'commander';
import { usage } from './problems';

export function numberOption(flags: string, help: string, least: number, most: number): Option {
  const option = new Option(flags, help);
  return option.argParser((typed) => {
    if (/^\d+$/.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
    throw usage(`--${option.name()} must be a whole number from ${least} to ${most}.`);
  });
}
