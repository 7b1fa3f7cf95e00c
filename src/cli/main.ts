#!/usr/bin/env node
import { messageOf, systemCodeOf } from '../core/errors.js';
import { run } from './run.js';
import { Terminal } from './terminal.js';

const terminal = new Terminal(process.stdout, process.stderr);

// Leaving through exit, and not by the signal, lets unfinished output be removed.
process.on('SIGINT', () => process.exit(130));
process.on('SIGTERM', () => process.exit(143));

process.stdout.on('error', (error) => {
  // A reader such as `head` may leave early, which changes nothing that was found.
  if (systemCodeOf(error) === 'EPIPE') process.exit(terminal.status);
  terminal.tell(`error: Cannot write the output: ${messageOf(error)}. [cannot-write]`);
  process.exit(2);
});
// With nowhere to send warnings, the work itself can still finish.
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), terminal);
