import { type Amount, parseAmount } from '../../../core/amount.js';
import { TieoutError, ValueError } from '../../../core/errors.js';
import { type DataFileOptions, fitDataFile, lossesOf } from '../../data-file.js';
import { hideShortAccounts } from '../../masking.js';
import type { DecodedRecord } from '../../record-decoder.js';
import { faultsOf } from '../../record-faults.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding } from '../../text/encoding.js';
import { textLines } from '../../text/lines.js';
import type { Side } from '../nacha/codes.js';
import { FaultList, type LinePlace } from '../report.js';
import { layoutOf, type TableDefinition, type TableField } from './definition.js';

export interface TablePayment extends LinePlace {
  readonly side: Side;
  readonly amount: Amount;
  readonly currency: string | null;
  /** Every field by name, after its map. */
  readonly attributes: Readonly<Record<string, string | null>>;
}

export interface PaymentTable {
  readonly payments: readonly TablePayment[];
  readonly skipped: number;
  readonly unreadable: number;
  readonly faults: FaultList;
  readonly warnings: FaultList;
}

const UNREADABLE_MAX = 1000;
const SIDES: Readonly<Record<string, Side>> = {
  c: 'credit',
  cr: 'credit',
  credit: 'credit',
  d: 'debit',
  dr: 'debit',
  debit: 'debit',
};

export async function readPaymentTable(
  file: SourceFile,
  definition: TableDefinition,
  options: DataFileOptions,
): Promise<PaymentTable> {
  const { stream, decoder } = await fitDataFile(file, layoutOf(definition), options);
  const [faults, warnings] = [new FaultList(), new FaultList()];
  const payments: TablePayment[] = [];
  const lineAt = lineFinder(file, stream.encoding);
  let [skipped, unreadable] = [0, 0];
  for (const record of stream.records()) {
    if (record.skip !== undefined) {
      skipped += 1;
      continue;
    }
    const place = { line: lineAt(record.offset), offset: record.offset };
    const decoded = decoder.decode(record, { spans: false });
    const [fault] = faultsOf(record, decoded);
    const outcome = fault ?? attempt(() => paymentOf(decoded, definition, place));
    if ('attributes' in outcome) {
      payments.push(outcome);
      continue;
    }
    const { code, field, message } = outcome;
    faults.add(place, { code, message: hideShortAccounts(message), ...(field && { field }) });
    unreadable += 1;
    if (unreadable < UNREADABLE_MAX || unreadable < payments.length) continue;
    const cause = `${file.name}: most records cannot be read; the last because ${hideShortAccounts(message)}.`;
    throw new TieoutError('mostly-unreadable', cause, 'Check that the definition fits this file.');
  }
  file.assertUnchanged();
  const start = { line: 1, offset: 0 };
  for (const message of stream.notes) warnings.add(start, { code: 'reading', message });
  for (const message of lossesOf(stream, payments.length + skipped + unreadable)) {
    faults.add(start, { code: 'records-lost', message });
  }
  return { payments, skipped, unreadable, faults, warnings };
}

/** For offsets that only rise. Records and lines differ by the headings and any quoted breaks. */
function lineFinder(file: SourceFile, encoding: string | undefined): (offset: number) => number {
  const lines = textLines(file, detectEncoding(file, encoding));
  let [line, lineOffset] = [0, -1];
  return (offset) => {
    while (lineOffset < offset) {
      lineOffset = lines.next().value?.offset ?? Number.POSITIVE_INFINITY;
      line += 1;
    }
    return line;
  };
}

function attempt(work: () => TablePayment): TablePayment | ValueError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

function paymentOf(
  decoded: DecodedRecord,
  definition: TableDefinition,
  place: LinePlace,
): TablePayment {
  const stored = new Map(decoded.values.map(({ name, value }) => [name, value]));
  const values = definition.fields.map(
    (field) => [field, field.constant ?? mapped(field, stored.get(field.name) ?? null)] as const,
  );
  const role = (wanted: TableField['is']): string | null | undefined =>
    values.find(([field]) => field.is === wanted)?.[1];
  const amount = parseAmount(role('amount') ?? refuse('no-amount', 'there is no amount'));
  if (amount < 0n) refuse('negative-amount', 'the amount is negative');
  const written = role('side');
  const side = written === undefined ? definition.side : SIDES[written?.toLowerCase() ?? ''];
  if (typeof side !== 'string') refuse('bad-side', 'it is marked neither debit nor credit');
  const attributes = Object.fromEntries(values.map(([field, value]) => [field.name, value]));
  return { ...place, side, amount, currency: role('currency') ?? null, attributes };
}

function refuse(code: string, message: string): never {
  throw new ValueError(code, message);
}

function mapped(field: TableField, stored: string | null): string | null {
  const { pad, align, map, otherwise } = field;
  const characters = [...(stored?.trim() ?? '')];
  const isPadded = field.type === 'text' && field.is !== 'amount';
  while (isPadded && pad !== undefined && characters.at(align === 'left' ? -1 : 0) === pad) {
    if (align === 'left') characters.pop();
    else characters.shift();
  }
  const value = characters.join('');
  // 5.0 and 5.00 are one amount, and must make a record repeat another.
  const isNumber = field.type === 'number' || field.is === 'amount';
  const plain = isNumber && value.includes('.') ? value.replace(/\.?0*$/, '') : value;
  return (Object.hasOwn(map, plain) ? map[plain] : otherwise) ?? (plain || null);
}
