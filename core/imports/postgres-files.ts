import { relative } from 'node:path';
import { fromKeywords, isSecretKeyword, type Keywords } from '../connections/keywords';
import { parsePasswordFile, passwordFilePath } from '../connections/password-file';
import { parseServiceFile, serviceFilePath } from '../connections/service-file';
import type { Notice } from '../errors/notice';
import { toNotice } from '../errors/plumline-error';
import { nothing, type Finding, type Importer } from './finding';
import { readText } from './foreign-files';
import * as problems from './problems';

/** The passwords stay where they are: a login finds them there, provided that it is the file in use. */
export const pgpass: Importer = {
  usualPath: ({ env }) => passwordFilePath(env),

  async read(path, { env }) {
    const text = await readText(path);
    const entries = parsePasswordFile(text);
    const findings = entries.map(({ line, host, port, database, user }) => {
      if (host === undefined) return nothing(problems.anyHost(path, line));
      const name = database === undefined ? host : `${database}@${host}`;
      const passfile = samePath(path, passwordFilePath(env)) ? undefined : path;
      return toFinding(name.slice(0, 100), { host, port, dbname: database, user, passfile }, []);
    });
    const unread = text.split('\n').flatMap((content, index) => {
      const understood = /^\s*(#|$)/.test(content) || entries.some(({ line }) => line === index + 1);
      return understood ? [] : [nothing(problems.lineLeft(path, index + 1))];
    });
    if (entries.length === 0 && unread.length > 0) throw problems.notOfTool(path, 'PostgreSQL');
    return [...findings, ...unread];
  },
};

export const pgservice: Importer = {
  usualPath: ({ env }) => serviceFilePath(env),

  async read(path, { env }) {
    const services = parseServiceFile(await readText(path));
    if (services.length === 0) throw problems.notOfTool(path, 'PostgreSQL');
    return services.map(({ name, keywords, badLines }) => {
      const open = Object.entries(keywords).filter(([keyword]) => !isSecretKeyword(keyword));
      const lost = badLines.map((line) => problems.lineLeft(path, line));
      const hasSecret = open.length < Object.keys(keywords).length;
      const foundAtLogin = hasSecret && badLines.length === 0 && samePath(path, serviceFilePath(env));
      if (hasSecret && !foundAtLogin) lost.push(problems.passwordLeft(name));
      return toFinding(name, { ...Object.fromEntries(open), service: foundAtLogin ? name : undefined }, lost);
    });
  },
};

function samePath(a: string, b: string): boolean {
  return relative(a, b) === '';
}

function toFinding(name: string, keywords: Keywords, lost: Notice[]): Finding {
  try {
    return { kind: 'connection', name, settings: fromKeywords('postgres', keywords).settings, lost };
  } catch (error) {
    return nothing(problems.refused(name, toNotice(error)));
  }
}
