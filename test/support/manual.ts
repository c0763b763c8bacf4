import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';

const FENCED = /^ *```(\w*)\n([^]*?)^ *```$/gm;

function readPage(path) {
  const text = readFileSync(join(packageRoot, path), 'utf8');
  const prose = text.replace(FENCED, '');
  const blocks = [...text.matchAll(FENCED)].map(([, language, code]) => ({ language, code }));
  return { path, prose, blocks, spans: [...prose.matchAll(/`([^`]+)`/g)].map(([, code]) => code) };
}

const docs = readdirSync(join(packageRoot, 'docs')).filter((name) => name.endsWith('.md'));

export const pages = ['README.md', ...docs.map((name) => `docs/${name}`)].map(readPage);

export const pageAt = (path) => pages.find((page) => page.path === path);

export const blocksOf = ({ blocks }, wanted) =>
  blocks.filter(({ language }) => language === wanted).map(({ code }) => code);
