import type { Command } from 'commander';
import type { CheckLine, GpfdistSettings } from '../../api/public';
import { canAsk, missingSecret, unlock } from '../ask-secrets';
import type { Act, Invocation } from '../invocation';
import { addGpfdistOptions } from '../spec-options';
import { print, styled } from '../terminal';
import { adviceLines } from '../text/notice-text';
import { linesOf } from '../text/table-text';

const TITLES: Record<CheckLine['id'], string> = {
  reach: 'Reach',
  login: 'Log in',
  version: 'Version',
  segments: 'Segments',
  rights: 'Rights',
  connections: 'Connections',
  'gpfdist-out': 'gpfdist out',
  'gpfdist-in': 'gpfdist in',
};
const STYLES = { passed: 'green', warning: 'yellow', failed: 'red', skipped: 'dim' } as const;

export function addCheck(program: Command, act: Act): void {
  const check = program
    .command('check')
    .description('check login, rights, limits and the gpfdist round trip')
    .argument('<CONNECTION>', "a saved connection's name, or a URL");
  const gpfdist = addGpfdistOptions(check);
  check.action(
    act(async (invocation, connection: string) => {
      const asks = canAsk();
      let checks = await checklist(invocation, connection, gpfdist(), asks);
      if (asks && checks.some(({ notice }) => missingSecret(notice))) {
        await unlock(invocation, [connection]);
        checks = await checklist(invocation, connection, gpfdist(), false);
      }
      const failed = checks.find(({ status }) => status === 'failed');
      // In text, each failure already stands in its line.
      return {
        status: failed ? 'failed' : 'done',
        error: invocation.json ? failed?.notice : undefined,
        data: { checks },
      };
    }),
  );
}

/** Prints each line as it comes, except the first few of an attempt that will be repeated with a password. */
async function checklist(
  { core, signal, json }: Invocation,
  connection: string,
  gpfdist: GpfdistSettings | undefined,
  asks: boolean,
) {
  const held: CheckLine[] = [];
  const flush = () => print(process.stdout, json ? [] : held.splice(0).flatMap(checkLines));
  const checks = await core.check(connection, gpfdist, signal, (line) => {
    held.push(line);
    if (line.id !== 'reach' && line.id !== 'login') flush();
  });
  if (!asks || !held.some(({ notice }) => missingSecret(notice))) flush();
  return checks;
}

function checkLines({ id, status, detail, notice }: CheckLine): string[] {
  const words = [detail, notice?.message].flatMap((text) => (text ? linesOf(text.en) : []));
  const [first = '', ...rest] = [...words, ...(notice ? adviceLines(notice) : [])];
  const head = `${styled(STYLES[status], status.padEnd(9))}${TITLES[id].padEnd(13)}`;
  return [`${head}${first}`.trimEnd(), ...rest.map((line) => ' '.repeat(22) + line)];
}
