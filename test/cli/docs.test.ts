import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { describe, expect, it } from 'vitest';
import { createProgram } from '../../core/cli/program';
import { packageRoot } from '../../core/package-root';
import { pageAt, pages } from '../support/manual';

const program = createProgram((action) => action, false);
const family = (command) => [command, ...command.commands.flatMap(family)];
const flagsOf = (commands) => [
  '--help',
  ...commands.flatMap(({ options }) => options.map(({ long }) => long)),
];
const flagsIn = (text) =>
  text.replace(/'[^']*'|"[^"]*"/g, '').match(/(?<![\w-])--[a-z][a-z-]*[a-z](?![\w-])/g) ?? [];

/** Chromium's and Node's. */
const FOREIGN_FLAGS = ['--no-sandbox', '--inspect'];

const anchorsOf = ({ prose }) =>
  [...prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.each(pages)('$path', ({ path, prose, spans, blocks }) => {
  it('names only commands and flags that exist', () => {
    const lines = [...spans, ...blocks.flatMap(({ code }) => code.split('\n'))];
    const misused = lines.flatMap((line) => {
      const [, name, rest] = /(?:^|[ /"])plumline ([a-z]+)\b([^|]*)/.exec(line) ?? [];
      if (name === undefined || name === 'help') return [];
      const command = program.commands.find((each) => each.name() === name);
      if (!command) return [name];
      return flagsIn(rest).filter((flag) => !flagsOf([program, ...family(command)]).includes(flag));
    });
    const known = [...flagsOf(family(program)), ...FOREIGN_FLAGS];
    const alone = spans.filter((span) => span.startsWith('--')).flatMap(flagsIn);
    expect([...misused, ...alone.filter((flag) => !known.includes(flag))]).toEqual([]);
  });

  it('links only to files and headings that exist', () => {
    const links = [...prose.matchAll(/\]\((?!\w+:)([^)]+)\)/g)].map(([, link]) => link);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file === '' ? path : posix.join(posix.dirname(path), file);
      if (!existsSync(join(packageRoot, target))) return true;
      return anchor !== undefined && !anchorsOf(pageAt(target)).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});

it('the README leads to every page', () => {
  const [readme, ...docs] = pages;
  expect(docs.map(({ path }) => path).filter((path) => !readme.prose.includes(`(${path})`))).toEqual([]);
});

describe('the page of error codes', () => {
  /** Built as notices, like warnings, and yet they end a run. */
  const FAILING_NOTICES =
    `commit-unknown database-error excel-cell-too-long excel-formula-without-value interrupted
    json-bad-record row-refused table-locked tables-failed unexpected`.split(/\s+/);

  // An import lists its own problems, and runs no transfer.
  const source = readdirSync(join(packageRoot, 'core'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts') && !path.startsWith('imports'))
    .map((path) => readFileSync(join(packageRoot, 'core', path), 'utf8'))
    .join('\n');
  const madeBy = (makers) =>
    [...source.matchAll(new RegExp(`\\b(?:${makers})\\(\\s*'([a-z-]+)'`, 'g'))].map(([, code]) => code);
  const listed = [...pageAt('docs/troubleshooting.md').prose.matchAll(/^\| (`[^|]*)/gm)].flatMap(([, cell]) =>
    cell.match(/[a-z-]+/g),
  );

  it('lists every failure', () => {
    const failures = [...madeBy('failure|badRow'), ...FAILING_NOTICES];
    expect(failures).toContain('count-mismatch');
    expect(failures.filter((code) => !listed.includes(code))).toEqual([]);
  });

  it('invents none, and lists none twice', () => {
    const defined = madeBy('failure|badRow|notice');
    expect(listed.filter((code, at) => !defined.includes(code) || listed.indexOf(code) !== at)).toEqual([]);
  });
});
