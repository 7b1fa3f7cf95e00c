import { type Command, Option } from 'commander';
import { groupDigits } from '../core/amount.js';
import { printableLine } from '../core/printable.js';
import { describePosition } from '../core/source-position.js';
import { countOf, listOf } from '../core/words.js';
import { hexDump } from '../readers/hex-dump.js';
import {
  type FileRecord,
  type ReadRecordsOptions,
  type RecordFile,
  readRecords,
} from '../readers/read-records.js';
import { csvLine } from '../writers/csv.js';
import { addLayoutOptions } from './records-options.js';
import type { Terminal } from './terminal.js';

interface Options extends ReadRecordsOptions {
  readonly format: 'jsonl' | 'csv';
}

type Row = Omit<Extract<FileRecord, { status: 'read' }>, 'status'> & { rejected?: string };
type Rejected = Extract<FileRecord, { status: 'rejected' }>;

const REJECTS_SHOWN_MAX = 20;
/** With this many rejects, and more rejected than read, the layout is wrong and not the data. */
const REJECTS_TO_GIVE_UP = 1000;

export function define(command: Command, terminal: Terminal): void {
  const format = new Option('--format <format>', 'how to print the rows');
  addLayoutOptions(command.argument('<file>', 'the file to read'))
    .addOption(format.choices(['jsonl', 'csv']).default('jsonl'))
    .option('--raw', "add each record's own bytes, as hex")
    .option('--mask', 'hide card numbers, and fields named like secrets')
    .action(async (path: string, options: Options) => {
      const file = await readRecords(path, options);
      const isRaw = options.raw === true;
      const hasFields = file.columns.length > 0;
      const rows = rowsOf(path, file, isRaw, terminal);
      await terminal.printAll(
        options.format === 'csv'
          ? csvRows(rows, file.columns, isRaw || !hasFields)
          : jsonRows(rows),
      );
      if (!hasFields && !isRaw) {
        terminal.warn(`${path}: no fields are known, so only bytes are shown; give --layout.`);
      }
      if (!hasFields && options.mask) terminal.warn(`${path}: with no fields, nothing is masked.`);
      if (file.unmasked.length > 0) {
        const names = listOf(file.unmasked);
        terminal.warn(`${path}: ${names} may be secret; add --mask before you share these rows.`);
      }
      for (const warning of file.warnings) terminal.warn(`${path}: ${warning}`);
      for (const loss of file.losses) terminal.tell(`${path}: ${loss} [records-lost]`);
      if (file.losses.length > 0) terminal.status = 1;
    });
}

/** The records to print. What becomes of the others is told on standard error. */
function* rowsOf(
  path: string,
  file: RecordFile,
  isRaw: boolean,
  terminal: Terminal,
): Generator<Row> {
  const skipped = new Map<string, number>();
  let [read, rejected] = [0, 0];
  for (const record of file) {
    if (record.status === 'read') {
      read += 1;
      const { status: _, ...row } = record;
      yield row;
    } else if (record.status === 'skipped') {
      skipped.set(record.reason, (skipped.get(record.reason) ?? 0) + 1);
    } else {
      terminal.status = 1;
      rejected += 1;
      if (rejected <= REJECTS_SHOWN_MAX) terminal.tell(describeRejected(path, record));
      const { status: _, faults, ...place } = record;
      const [fault] = faults;
      // The bytes of a soundly framed record are wanted most when its fields do not decode.
      if (isRaw && fault !== undefined && fault.code !== 'damaged-record') {
        yield { ...place, fields: {}, rejected: fault.code };
      } else if (rejected >= REJECTS_TO_GIVE_UP && rejected > read) {
        terminal.tell(`Stopped at record ${groupDigits(record.record)}: most are rejected.`);
        break;
      }
    }
  }
  for (const [reason, count] of skipped) {
    terminal.tell(`${path}: skipped ${countOf(count, 'record')}: ${reason}`);
  }
  if (rejected === 0) return;
  const shown = rejected > REJECTS_SHOWN_MAX ? `; the first ${REJECTS_SHOWN_MAX} are shown` : '';
  terminal.tell(`${countOf(rejected, 'record')} rejected, ${groupDigits(read)} read${shown}.`);
  terminal.tell('Run "tieout inspect" with the same layout to see which fields fail.');
}

function describeRejected(file: string, rejected: Rejected): string {
  const { record, offset, hex = '', faults } = rejected;
  const position = describePosition({ file, record, offset });
  const lines = faults.slice(0, 3).map(({ field, message, code }) => {
    return printableLine(`${position}: ${field === null ? '' : `${field}: `}${message} [${code}]`);
  });
  const dump = hexDump(Buffer.from(hex, 'hex'), { mark: faults[0]?.span, rowsMax: 4 });
  return [...lines, ...dump].join('\n');
}

function* jsonRows(rows: Iterable<Row>): Generator<string> {
  for (const row of rows) yield `${JSON.stringify(row)}\n`;
}

function* csvRows(
  rows: Iterable<Row>,
  columns: readonly string[],
  withHex: boolean,
): Generator<string> {
  yield csvLine(withHex ? [...columns, 'hex'] : columns);
  for (const { fields, hex } of rows) {
    const byLabel = new Map<string, string | null>();
    for (const [name, value] of Object.entries(fields)) {
      if (!Array.isArray(value)) byLabel.set(name, value);
      else for (const [index, each] of value.entries()) byLabel.set(`${name}[${index + 1}]`, each);
    }
    const cells = columns.map((label) => byLabel.get(label));
    yield csvLine(withHex ? [...cells, hex] : cells);
  }
}
