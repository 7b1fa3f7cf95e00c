import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { convert } from '../convert.js';
import { TieoutError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { listOf } from '../core/words.js';
import { openStore } from '../store/open-store.js';
import { showOutcome } from './outcome-text.js';
import { addServingOptions, type ServingFlags, serveUntilStopped } from './serving.js';
import type { Terminal } from './terminal.js';

const USUAL_DEMO = 'osas';

interface Options extends ServingFlags {
  readonly output?: string;
  readonly force?: boolean;
  readonly serve: boolean;
}

export function define(command: Command, terminal: Terminal): void {
  const demos = readdirSync(packagePath('fixtures')).sort();
  command
    .argument('[system]', `one of ${listOf(demos, 'or', demos.length)}`, USUAL_DEMO)
    .option('-o, --output <db>', 'keep the database here')
    .option('--force', 'replace that database if it exists')
    .option('--no-serve', 'stop after the verdict');
  addServingOptions(command).action(async (name: string, flags: Options) => {
    const system = name.toLowerCase();
    if (!demos.includes(system)) {
      const hint = `The demos are ${listOf(demos, 'and', demos.length)}.`;
      throw new TieoutError('unknown-demo', `There is no demo of "${name}".`, hint);
    }
    const output = flags.output ?? temporaryDatabase();
    const outcome = await convert(packagePath('fixtures', system), { output, force: flags.force });
    await showOutcome(outcome, false, terminal);
    if (!flags.serve) return;
    const store = openStore(output);
    // Windows cannot remove a file that is open.
    process.prependOnceListener('exit', () => store.close());
    await serveUntilStopped(store, { ...flags, name: `Demo of ${system}` }, terminal);
  });
}

function temporaryDatabase(): string {
  const folder = mkdtempSync(join(tmpdir(), 'tieout-demo-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'demo.db');
}
