// npm runs this after `npm ci`, before `npm pack`, and when installing from a git URL.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './root.js';

// `npm ci --omit=dev` beside a dist/ built earlier has no tools to build with, and needs none.
const prebuilt = existsSync(join(root, 'dist', 'cli.js')) && !existsSync(join(root, 'node_modules', 'vite'));
if (!prebuilt) await import('./build.js');
