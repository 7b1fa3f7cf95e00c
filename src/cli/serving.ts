import { spawn } from 'node:child_process';
import { type Command, InvalidArgumentError } from 'commander';
import { messageOf } from '../core/errors.js';
import { type ServeOptions, serve } from '../server/serve.js';
import type { Store } from '../store/store.js';
import { wholeValue } from './option-values.js';
import type { Terminal } from './terminal.js';

const PORT_MAX = 65_535;
const OPENERS: Partial<Record<NodeJS.Platform, readonly string[]>> = {
  win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  darwin: ['open'],
};

export interface ServingFlags extends Pick<ServeOptions, 'port' | 'customer'> {
  readonly open: boolean;
}

export function addServingOptions(command: Command): Command {
  return command
    .option('--port <number>', 'the port to listen on; 0 for any', portValue)
    .option('--no-open', 'do not open a browser')
    .option('--customer', 'serve only the books, and nothing of their conversion');
}

function portValue(text: string): number {
  if (wholeValue(text) > PORT_MAX) throw new InvalidArgumentError(`The last port is ${PORT_MAX}.`);
  return wholeValue(text);
}

/** Prints the viewer's address, and serves until the process is stopped. */
export async function serveUntilStopped(
  store: Store,
  options: ServeOptions & ServingFlags,
  terminal: Terminal,
): Promise<void> {
  const onError = (error: unknown): void =>
    terminal.tell(`error: ${error instanceof Error ? error.stack : messageOf(error)}`);
  const viewer = await serve(store, { ...options, onError });
  terminal.print(viewer.url);
  terminal.tell('The viewer is at that address. Press Ctrl-C to stop it.');
  if (options.open && terminal.isInteractive) openBrowser(viewer.singleUseUrl());
  await new Promise((resolve) => process.once('exit', resolve));
}

function openBrowser(url: string): void {
  const [program = 'xdg-open', ...flags] = OPENERS[process.platform] ?? [];
  const child = spawn(program, [...flags, url], { stdio: 'ignore', detached: true });
  // With no browser to open, the printed address still serves.
  child.on('error', () => {}).unref();
}
