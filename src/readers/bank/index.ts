import { TieoutError } from '../../core/errors.js';
import { firstAtLeast } from '../../core/sorted.js';
import { SourceFile } from '../source-file.js';
import type { TextEncoding } from '../text/encoding.js';
import { bai2 } from './bai2.js';
import { camt } from './camt.js';
import { keptRecords } from './kept-records.js';
import { mt940 } from './mt940.js';
import { ofx } from './ofx.js';
import type {
  StatementFile,
  StatementFinding,
  StatementFormat,
  StatementOptions,
} from './statement.js';
import { StatementLog } from './statement-log.js';
import {
  headOf,
  readStatementText,
  type StatementReader,
  statementEncoding,
} from './statement-text.js';
import { readTable } from './tabular/index.js';

const READERS: readonly (readonly [StatementFormat, StatementReader])[] = [
  ['bai2', bai2],
  ['ofx', ofx],
  ['camt', camt],
  ['mt940', mt940],
];

/** Matching needs every line at once, so a statement is held whole. */
const STATEMENT_BYTES_MAX = 256 << 20;

/** Tells the format by content, reads it, and checks its own controls. */
export async function readStatementFile(
  path: string,
  options: StatementOptions = {},
): Promise<StatementFile> {
  const file = new SourceFile(path);
  try {
    assertReadable(file);
    const log = new StatementLog(file.name);
    const { format, encoding } = await readInto(log, file, options);
    if (encoding?.note !== undefined) log.warn(`${file.name} ${encoding.note}.`);
    if (log.statements.length === 0)
      log.find('statement.structure', 'The file holds no statement.');
    const { id, statements, skipped } = log;
    const findings = encoding === null ? log.findings : withLines(log.findings, file, encoding);
    const sha256 = file.sha256();
    const kept = options.keepRecords ? keptRecords(file, encoding, log) : undefined;
    file.assertUnchanged();
    const warnings = [...log.warnings];
    const records = log.counts();
    return { format, sha256, id, statements, records, skipped, findings, warnings, kept };
  } finally {
    file.close();
  }
}

function assertReadable(file: SourceFile): void {
  if (file.size > STATEMENT_BYTES_MAX) {
    throw new TieoutError(
      'file-too-large',
      `${file.name} is over ${STATEMENT_BYTES_MAX >> 20} MB, the limit for one statement file.`,
      'Download the statement in shorter periods.',
    );
  }
  const head = headOf(file);
  if (head.trim() !== '' && !head.startsWith('%PDF')) return;
  throw new TieoutError(
    'not-a-statement',
    `${file.name} is ${head.trim() === '' ? 'empty' : 'a PDF, which is not read'}.`,
    'Download the statement as CSV, OFX, QFX, BAI2, MT940 or camt.053.',
  );
}

async function readInto(
  log: StatementLog,
  file: SourceFile,
  options: StatementOptions,
): Promise<{ format: StatementFormat; encoding: TextEncoding | null }> {
  const head = options.definition === undefined ? headOf(file) : '';
  const [format, reader] = READERS.find(([, each]) => each.recognises(head)) ?? [];
  if (format === undefined || reader === undefined) {
    return { format: 'table', encoding: await readTable(file, options, log) };
  }
  const encoding = statementEncoding(file, options.encoding);
  reader.read(readStatementText(file, encoding), log);
  return { format, encoding };
}

/** People look a fault up in an editor, which counts lines and not records. */
function withLines(
  findings: readonly StatementFinding[],
  file: SourceFile,
  encoding: TextEncoding,
): readonly StatementFinding[] {
  if (findings.length === 0) return findings;
  const { text, positionAt } = readStatementText(file, encoding);
  const lineEnds = text.matchAll(/\r\n|\r|\n/g);
  const endOffsets = Array.from(lineEnds, (end) => positionAt(end.index, 0).offset);
  return findings.map((finding) => {
    const offset = finding.sources[0]?.offset;
    return offset === undefined
      ? finding
      : { ...finding, line: firstAtLeast(endOffsets, offset) + 1 };
  });
}
