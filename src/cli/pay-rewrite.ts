import type { Command } from 'commander';
import { TieoutError } from '../core/errors.js';
import { checkNacha, type NachaReport } from '../readers/payments/nacha/check.js';
import { loadDialect } from '../readers/payments/nacha/dialect.js';
import { type NachaFile, openNacha } from '../readers/payments/nacha/framing.js';
import { describeFault } from '../readers/payments/report.js';
import { SourceFile } from '../readers/source-file.js';
import { rewriteNacha } from '../writers/payments/nacha-rewrite.js';
import { writePaymentFile } from '../writers/payments/payment-file.js';
import { checkedJson, totalsLine } from './pay-report.js';
import type { Terminal } from './terminal.js';

interface Flags {
  readonly output: string;
  readonly dialect?: string;
  readonly prenote?: boolean;
  readonly force?: boolean;
  readonly json?: boolean;
}

export function defineRewrite(command: Command, terminal: Terminal): void {
  command
    .description('write a NACHA file again: unchanged, in another dialect, or as prenotes')
    .argument('<file>', 'a valid NACHA file')
    .requiredOption('-o, --output <file>', 'the file to write')
    .option('--dialect <file>', "take this dialect's line ends, filler, leading text and trailer")
    .option('--prenote', 'zero the amounts, and give each entry its prenote code')
    .option('--force', 'replace the output if it exists')
    .option('--json', 'print the result as JSON')
    .action(async (path: string, flags: Flags) => {
      const source = new SourceFile(path);
      const report = await rewrite(source, flags).finally(() => source.close());
      const checked = { path: flags.output, report, details: { file: flags.output } };
      if (flags.json) terminal.printJson(checkedJson(checked));
      else terminal.print(`Wrote ${flags.output}: ${totalsLine(report)}`);
    });
}

async function rewrite(source: SourceFile, flags: Flags): Promise<NachaReport> {
  const dialect = flags.dialect === undefined ? undefined : loadDialect(flags.dialect);
  const file = openLosslessly(source);
  const report = checkNacha(file, { entriesOnly: dialect?.entriesOnly !== false });
  const [fault] = report.faults.inFileOrder();
  if (fault !== undefined) {
    // New controls would hide whatever happened to the file.
    throw new TieoutError(
      'invalid-payment-file',
      `${source.name} fails its own check, at ${describeFault(fault)}.`,
      `See every fault with "tieout pay check ${source.path}".`,
    );
  }
  const allowances = dialect ?? { entriesOnly: report.isEntriesOnly };
  return writePaymentFile(flags.output, flags, {
    text: rewriteNacha(file, report, { dialect, prenote: flags.prenote }),
    encoding: file.encoding.name,
    ...(dialect === undefined && { mark: source.read(0, file.encoding.startOffset) }),
    check(written) {
      source.assertUnchanged();
      return checkNacha(openLosslessly(written), allowances);
    },
  });
}

/** A guessed code page may lack some bytes, and Latin-1 has them all. */
function openLosslessly(source: SourceFile): NachaFile {
  const file = openNacha(source);
  return file.encoding.note === undefined ? file : openNacha(source, 'latin1');
}
