#!/usr/bin/env node
import { runCommandLine } from './command-line';

// Not left to the event loop: an open standard input, or a socket to a dead host, would hold the process.
process.exit(await runCommandLine(process.argv.slice(2)));
