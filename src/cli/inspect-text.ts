import { groupDigits } from '../core/amount.js';
import { printableLine } from '../core/printable.js';
import type { TableColumn, TableRow } from '../core/table.js';
import { countOf } from '../core/words.js';
import { hexDump, ROW_BYTES, spacedHex } from '../readers/hex-dump.js';
import type { FileInspection, ShownRecord } from '../readers/inspect-file.js';
import type { FileSummary } from '../readers/inspect-folder.js';
import { textTable } from './text-table.js';

const FAILING_SHOWN_MAX = 8;
const HEX_BYTES_SHOWN = 12;
const DUMP_ROWS_MAX = 64;

const FAILING_COLUMNS: readonly TableColumn[] = [
  { key: 'field', label: 'Failing field' },
  { key: 'failures', label: 'Records', kind: 'count' },
  { key: 'firstRecord', label: 'First', kind: 'count' },
  { key: 'message', label: 'Fault there' },
];
const VALUE_COLUMNS: readonly TableColumn[] = [
  { key: 'offset', label: 'At', kind: 'count' },
  { key: 'field', label: 'Field' },
  { key: 'hex', label: 'Bytes' },
  { key: 'value', label: 'Value' },
];
const FOLDER_COLUMNS: readonly TableColumn[] = [
  { key: 'path', label: 'File' },
  { key: 'size', label: 'Bytes', kind: 'count' },
  { key: 'records', label: 'Records', kind: 'count' },
  { key: 'layout', label: 'Layout' },
  { key: 'description', label: 'Format' },
];

function tableLines(columns: readonly TableColumn[], rows: readonly TableRow[]): string[] {
  return [...textTable({ columns, rows: () => rows })].map((line) => line.trimEnd());
}

export function* fileLines(found: FileInspection): Generator<string> {
  const { layout, records, fit, failing } = found;
  yield printableLine(`${found.file}: ${found.description}, ${countOf(found.size, 'byte')}`);
  const others = (['skipped', 'rejected'] as const).filter((kind) => records[kind] > 0);
  const parts = others.map((kind) => `, ${groupDigits(records[kind])} ${kind}`);
  yield `Records: ${groupDigits(records.read)}${parts.join('')}`;
  if (layout === null) yield 'Layout:  none; give --layout, or let "tieout infer" work one out';
  else
    yield printableLine(`Layout:  ${layout.evidence}${layout.basis ? ` (${layout.basis})` : ''}`);
  // Rounded down, so that one bad record in a million is not shown as 100%.
  if (fit !== null) yield `Fit:     ${Math.floor(fit * 1000) / 10}% of records decode`;
  if (records.short > 0) yield `         ${groupDigits(records.short)} end before the layout does`;
  if (records.long > 0) yield `         ${groupDigits(records.long)} hold more than it describes`;
  for (const loss of found.losses) yield printableLine(`Lost:    ${loss}`);
  if (failing.length > 0) {
    const rows = failing
      .slice(0, FAILING_SHOWN_MAX)
      .map((each) => ({ ...each, field: each.field ?? '(whole record)' }));
    yield* ['', ...tableLines(FAILING_COLUMNS, rows)];
    if (fit !== null && fit < 0.5) {
      yield 'Most records fail: check the lengths of the fields before the first that fails.';
    }
  }
  for (const record of found.shown) yield* ['', ...recordLines(record)];
}

function* recordLines(shown: ShownRecord): Generator<string> {
  const type = shown.type === null ? '' : `, type ${shown.type}`;
  const remark = shown.remark === null ? '' : `: ${shown.remark}`;
  yield printableLine(`Record ${shown.record}, at byte ${shown.offset}${type}${remark}`);
  if (shown.key) yield* ['Key:', ...hexDump(Buffer.from(shown.key, 'hex')), 'Bytes:'];
  yield* dumpLines(Buffer.from(shown.hex, 'hex'));
  const rows = shown.values.map(({ field, offset, hex, value, error }) => {
    const bytes = Buffer.from(hex ?? '', 'hex');
    const more = bytes.length > HEX_BYTES_SHOWN ? ' ..' : '';
    return {
      offset,
      field,
      hex: spacedHex(bytes.subarray(0, HEX_BYTES_SHOWN)) + more,
      value: error === null ? (value ?? '(none)') : `!! ${error}`,
    };
  });
  if (rows.length > 0) yield* ['', ...tableLines(VALUE_COLUMNS, rows)];
}

/** A short record in a long slot is mostly padding, which is counted and not shown. */
function dumpLines(bytes: Buffer): string[] {
  const rowsUsed = Math.ceil((bytes.findLastIndex((byte) => byte !== 0) + 2) / ROW_BYTES);
  const rowsMax = Math.min(rowsUsed, DUMP_ROWS_MAX);
  const left = bytes.length - rowsMax * ROW_BYTES;
  const lines = hexDump(bytes, { rowsMax });
  if (left <= 0) return lines;
  const what = rowsUsed > rowsMax ? '; --json has them all' : ' of 00';
  return [...lines, `      and ${countOf(left, 'more byte')}${what}`];
}

export function* folderLines(files: readonly FileSummary[]): Generator<string> {
  const rows = files.map(({ losses, damaged, ...file }) => {
    const faults = damaged > 0 ? [`${groupDigits(damaged)} damaged`, ...losses] : losses;
    return { ...file, description: [file.description, ...faults].join('; ') };
  });
  if (rows.length > 0) yield* [...tableLines(FOLDER_COLUMNS, rows), ''];
  const known = files.filter((file) => file.format !== null).length;
  yield `${countOf(files.length, 'file')}, ${groupDigits(known)} recognised.`;
}
