import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { messageOf, TieoutError } from '../core/errors.js';
import { packagePath } from '../core/package-files.js';
import { COMMANDS } from './commands.js';
import type { Terminal } from './terminal.js';

const COULD_NOT_RUN = 2;

/** Runs one command line, and gives its exit status. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  try {
    const program = await buildProgram(args, terminal);
    await program.parseAsync(args, { from: 'user' });
    return terminal.status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    explain(error, args, terminal);
    return COULD_NOT_RUN;
  }
}

async function buildProgram(args: readonly string[], terminal: Terminal): Promise<Command> {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8'));
  const program = new Command('tieout')
    .description('Converts the books of an old accounting system, and proves that they tie.')
    .version(version)
    .option('--debug', 'show the stack trace of an error')
    .showHelpAfterError('Add --help to see the arguments and options.')
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.print(text.trimEnd()),
      writeErr: (text) => terminal.tell(text.trimEnd()),
    });
  const wanted = args.find((argument) => !argument.startsWith('-') && argument !== 'help');
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).define(command, terminal);
  }
  return program;
}

function explain(error: unknown, args: readonly string[], terminal: Terminal): void {
  const { code, message, hint } =
    error instanceof TieoutError
      ? error
      : {
          code: 'internal-error',
          message: `Tieout failed unexpectedly: ${messageOf(error)}`,
          hint: 'This is a bug. Run the command again with --debug, and report what it prints.',
        };
  terminal.tell(`error: ${message} [${code}]\n${hint}`);
  if (args.includes('--debug') && error instanceof Error) terminal.tell(error.stack ?? '');
  if (args.includes('--json')) terminal.printJson({ error: { code, message, hint } });
}
