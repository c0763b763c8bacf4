// `npm run package`: this system's installers, in release/. Arguments go to electron-builder.
import { install } from './install.js';

install();
await import('./build.js');
await import('./run-builder.js');
