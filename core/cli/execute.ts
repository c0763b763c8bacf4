import { CommanderError } from 'commander';
import { createApi } from '../api/create-api';
import { isUrl, withoutPassword } from '../api/for-command-line';
import type { Notice } from '../api/public';
import { toNotice } from '../errors/plumline-error';
import type { Act, Report } from './invocation';
import { jsonLine } from './json-output';
import { misuse } from './problems';
import { createProgram } from './program';
import { cancelOnSignals } from './signals';
import { print } from './terminal';
import { noticeLines } from './text/notice-text';

/** Mistakes in what was typed, which no second try can mend. */
const WRONG_USAGE = ['usage', 'invalid-spec', 'invalid-input', 'invalid-url', 'gpfdist-ports-invalid'];

export async function execute(args: readonly string[]): Promise<number> {
  const json = args.includes('--json');
  const cancel = cancelOnSignals();
  const core = createApi();
  const warnings = new Map<string, Notice>();
  function warn(warning: Notice): void {
    if (!json && !warnings.has(warning.message.en)) print(process.stderr, noticeLines('warning', warning));
    warnings.set(warning.message.en, warning);
  }
  core.listen((event) => event.kind === 'notice' && warn(event.notice));

  let report: Report = {};
  const quiet = () => program.opts().quiet === true;
  const act: Act =
    (work) =>
    async (...typed) => {
      report = await work({ core, signal: cancel.signal, json, quiet: quiet(), warn }, ...typed);
    };
  const program = createProgram(act, json);

  try {
    await Promise.race([program.parseAsync(args, { from: 'user' }), crash()]);
  } catch (error) {
    if (error instanceof CommanderError && error.exitCode === 0) return 0;
    if (error instanceof CommanderError && error.code === 'commander.help' && !json) return 2;
    const notice = hidingPasswords(
      toNotice(error instanceof CommanderError ? misuse(error, args) : error),
      args,
    );
    report = { status: notice.code === 'cancelled' ? 'cancelled' : 'failed', error: notice };
  } finally {
    await core.close().catch((error: unknown) => warn(toNotice(error)));
    cancel.release();
  }

  if (report.printed) return 0;
  if (json) process.stdout.write(jsonLine(report, [...warnings.values()]));
  else printReport(report, quiet());
  return exitStatus(report);
}

/** A URL typed in the wrong place is quoted back as the name of a file, a mark or a command. */
function hidingPasswords(notice: Notice, args: readonly string[]): Notice {
  const hide = (_: string, value: unknown) =>
    typeof value === 'string'
      ? args.filter(isUrl).reduce((text, url) => text.replaceAll(url, () => withoutPassword(url)), value)
      : value;
  return JSON.parse(JSON.stringify(notice, hide)) as Notice;
}

/** An error that escaped every caller still ends in a report, and in a cancel of whatever runs. */
function crash(): Promise<never> {
  return new Promise((_, reject) => process.on('uncaughtException', reject));
}

function printReport({ status, error, lines = [], confirms, outputTaken }: Report, quiet: boolean): void {
  if (error && status !== 'cancelled') print(process.stderr, noticeLines('error', error));
  if (!(quiet && confirms)) print(outputTaken || error ? process.stderr : process.stdout, lines);
}

function exitStatus({ status, error }: Report): number {
  if (status === 'cancelled') return 130;
  if (status !== 'failed') return 0;
  return WRONG_USAGE.includes(error?.code ?? '') ? 2 : 1;
}
