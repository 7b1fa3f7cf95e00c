import { type Command, Option } from 'commander';
import { printableLine } from '../core/printable.js';
import { listOf } from '../core/words.js';
import { verdictSentence } from '../engine/outcome.js';
import { describeEvidence } from '../infer/evidence.js';
import type { Inference } from '../infer/inference.js';
import { type InferOptions, infer } from '../infer.js';
import { addConventionOptions } from './convention-options.js';
import { progressBar } from './progress-bar.js';
import type { Terminal } from './terminal.js';

type Flags = Omit<InferOptions, 'decimals'> & { readonly decimals?: string; readonly json?: true };

const TONES = { proved: 'good', ambiguous: 'doubtful', unproved: 'bad' } as const;

export function define(command: Command, terminal: Terminal): void {
  const decimals = new Option(
    '--decimals <count>',
    'implied decimals, where no file shows a point',
  );
  const fresh = new Option('--fresh', 'use no shipped profile, even for a known system');
  command
    .argument('<folder>', "the old system's files")
    .requiredOption('-o, --output <profile>', 'the profile to write, such as tieout.yaml')
    .option('--system <name>', 'the system whose profile has gaps; detected unless given')
    .option('--profile <file>', "a site's profile whose gaps are to be filled")
    .addOption(fresh.conflicts(['system', 'profile']))
    .addOption(decimals.choices(['0', '1', '2', '3', '4']))
    .option('--force', 'replace the profile if it exists');
  addConventionOptions(command)
    .option('--json', 'print one JSON value')
    .action(async (folder: string, flags: Flags) => {
      const inference = await infer(folder, {
        ...flags,
        decimals: flags.decimals === undefined ? undefined : Number(flags.decimals),
        onProgress: progressBar(terminal),
      });
      terminal.status = inference.verdict === 'proved' ? 0 : 1;
      if (flags.json) return terminal.printJson(inference);
      showFiles(inference, terminal);
      terminal.print(printableLine(inference.summary), TONES[inference.verdict]);
      const { outcome, verdict } = inference;
      if (outcome !== null && verdict !== 'unproved')
        terminal.print(verdictSentence(outcome.checks));
      const next =
        verdict === 'proved'
          ? `Next: tieout convert ${folder} --profile ${flags.output} -o books.db`
          : 'Read its comments, and correct it before you rely on it (docs/infer.md).';
      terminal.print(printableLine(`Wrote ${flags.output}. ${next}`));
    });
}

function showFiles({ files, extends: system }: Inference, terminal: Terminal): void {
  const print = (text: string): void => terminal.print(printableLine(text));
  for (const { path, description, roles, unknown } of files.filter(
    (file) => file.status === 'inferred',
  )) {
    print(`${path}: ${description}`);
    for (const role of roles) print(`  ${describeEvidence(role)}`);
    if (unknown.length > 0) print(`  Unknown: ${listOf(unknown, 'and', 6)}.`);
    print('');
  }
  const headings = { known: `Read by the profile of ${system}`, unread: 'Not read' };
  for (const [status, heading] of Object.entries(headings)) {
    const paths = files.filter((file) => file.status === status).map(({ path }) => path);
    if (paths.length > 0) print(`${heading}: ${listOf(paths, 'and', 8)}.`);
  }
}
