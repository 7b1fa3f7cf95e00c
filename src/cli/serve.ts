import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import type { CompareOptions } from '../compare.js';
import { withStore } from '../store/open-store.js';
import { addComparisonOptions } from './comparison-options.js';
import { addServingOptions, type ServingFlags, serveUntilStopped } from './serving.js';
import type { Terminal } from './terminal.js';

interface Options extends ServingFlags, Omit<CompareOptions, 'storeIs' | 'warn'> {
  readonly against?: string;
}

export function define(command: Command, terminal: Terminal): void {
  const against = new Option(
    '--against <file>',
    'also compare with an earlier conversion, or a trial balance',
  );
  addServingOptions(command.argument('<db>', 'the converted books'));
  addComparisonOptions(command.addOption(against.conflicts('customer'))).action(
    (path: string, flags: Options) =>
      withStore(path, {}, async (store) => {
        const options = { ...flags, name: basename(path) };
        if (flags.against === undefined) return serveUntilStopped(store, options, terminal);
        const { withComparison } = await import('../compare.js');
        const name = basename(flags.against);
        const warn = (message: string): void => terminal.warn(message);
        return withComparison(
          store,
          flags.against,
          { ...flags, storeIs: 'newer', warn },
          (result) =>
            serveUntilStopped(store, { ...options, comparison: { name, result } }, terminal),
        );
      }),
  );
}
