import type { Table } from '../core/table.js';
import { countOf } from '../core/words.js';
import { compareRecords, type FileDifference } from '../engine/payments/compare-files.js';
import { withSourceFile } from '../readers/source-file.js';
import type { BankFormat } from '../writers/payments/formats.js';
import type { Terminal } from './terminal.js';
import { textTable } from './text-table.js';

export interface FileComparison {
  /** The old system's file. */
  readonly file: string;
  /** Byte for byte. Files may differ though every field agrees. */
  readonly identical: boolean;
  readonly differences: readonly FileDifference[];
}

const SHOWN_MAX = 50;
const COLUMNS: Table['columns'] = [
  { key: 'oldLine', label: 'Old line', kind: 'count' },
  { key: 'newLine', label: 'New line', kind: 'count' },
  { key: 'record', label: 'Record' },
  { key: 'field', label: 'Field' },
  { key: 'old', label: 'Old' },
  { key: 'new', label: 'New' },
];

export function compareFiles(oldPath: string, newPath: string, format: BankFormat): FileComparison {
  const digestOf = (path: string): string => withSourceFile(path, (file) => file.sha256());
  const identical = digestOf(oldPath) === digestOf(newPath);
  const differences = identical
    ? []
    : compareRecords(
        withSourceFile(oldPath, format.recordsOf),
        withSourceFile(newPath, format.recordsOf),
      );
  return { file: oldPath, identical, differences };
}

export async function printComparison(
  { file, identical, differences }: FileComparison,
  terminal: Terminal,
): Promise<void> {
  if (identical) return terminal.print(`It is the same as ${file}, byte for byte.`, 'good');
  if (differences.length === 0) {
    const others = 'the order of records, line ends, filler or encoding';
    return terminal.print(`Every field agrees with ${file}, but not ${others}.`, 'bad');
  }
  const rows = differences
    .slice(0, SHOWN_MAX)
    .map((each) => ({ ...each, field: each.field ?? '(the whole record)' }));
  await terminal.printAll(['\n', ...textTable({ columns: COLUMNS, rows: () => rows }), '\n']);
  const more = differences.length > SHOWN_MAX ? '; --json lists them all' : '';
  terminal.print(`It has ${countOf(differences.length, 'difference')} from ${file}${more}.`, 'bad');
}
