import { dirname, resolve } from 'node:path';
import { Decimal } from '../../../core/decimal.js';
import type { RawRecord, RecordStream, Span } from '../../containers/container.js';
import type { Field } from '../../fields/field.js';
import { misfit } from '../../misfit.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, encodeText } from '../../text/encoding.js';
import { loadRowsDefinition, shippedDefinitions } from '../definitions.js';
import { describeFault } from '../report.js';
import type { PaymentRowsSettings } from './container.js';
import type { RowsDefinition } from './definition.js';
import { usesAccountNumber } from './expression.js';
import type { CellReading } from './reading.js';
import { type ReadLine, type RowsReport, readRows, verifyRows } from './verify.js';
import { PAYMENT_AMOUNT, type StandardFieldName } from './vocabulary.js';

type Column = Field & { readonly from: readonly (StandardFieldName | 'Payment Amount')[] };

const COLUMNS: readonly Column[] = [
  { name: 'side', from: [] },
  { name: 'created', date: 'YYYY-MM-DD', from: ['User Date'] },
  { name: 'effective', date: 'YYYY-MM-DD', from: ['Processing Date', 'Payment Date'] },
  { name: 'id', from: ['Party ID', 'Record ID'] },
  { name: 'name', from: ['Party Name'] },
  { name: 'routing', from: ['Party Sort Code'] },
  { name: 'account', sensitive: 'last-four', from: ['Party Account Number'] },
  { name: 'amount', type: 'number', decimalMark: '.', from: ['Payment Amount'] },
  { name: 'number', from: ['Payment Number', 'PM Payment Number', 'Cheque Number'] },
];
const LOSSES_MAX = 20;

export function openPaymentRows(
  file: SourceFile,
  settings: PaymentRowsSettings,
  declared: string | undefined,
): RecordStream<PaymentRowsSettings> {
  const { definition, report } = bestFit(file, settings.definition, declared);
  const { title = 'a defined format', evidence, basis = title } = definition;
  if (report.entries === 0 && report.faults.count > 0) {
    throw misfit(file, `none of its lines is a payment in ${title}`);
  }
  const own = definition.encoding === 'ascii' ? undefined : definition.encoding;
  const encoding = detectEncoding(file, declared ?? own).name;
  const lines = (): Iterable<ReadLine> => readRows(file, definition, declared);
  return {
    description: `a payment file: ${title}`,
    form: 'cells',
    settings,
    encoding,
    columns: COLUMNS.map(({ from, ...field }) => field),
    origin: { evidence, basis },
    notes: new Set(report.warnings.inFileOrder().map(({ message }) => message)),
    losses: new Set(report.faults.inFileOrder().slice(0, LOSSES_MAX).map(describeFault)),
    records: () => new RecordMaker(definition, encoding).records(lines()),
  };
}

function bestFit(
  file: SourceFile,
  names: readonly string[],
  encoding: string | undefined,
): { definition: RowsDefinition; report: RowsReport } {
  const shipped = shippedDefinitions();
  return names
    .map((name) => (shipped.includes(name) ? name : resolve(dirname(file.path), name)))
    .map(loadRowsDefinition)
    .map((definition) => ({ definition, report: verifyRows(file, definition, encoding) }))
    .reduce((best, next) => (next.report.faults.count < best.report.faults.count ? next : best));
}

function isTransaction({ reading }: ReadLine): boolean {
  return reading?.row.type === 'transaction';
}

/** A payment may take several lines. The first is its record, with the values of them all. */
class RecordMaker {
  readonly #definition: RowsDefinition;
  readonly #encoding: string;
  /** The fields of the headers above, by name. */
  readonly #headers = new Map<string, CellReading>();
  #count = 0;

  constructor(definition: RowsDefinition, encoding: string) {
    this.#definition = definition;
    this.#encoding = encoding;
  }

  *records(lines: Iterable<ReadLine>): Generator<RawRecord> {
    let payment: ReadLine[] = [];
    for (const line of lines) {
      if (!isTransaction(line) || line.paymentsBefore !== payment[0]?.paymentsBefore) {
        yield* this.#payment(payment);
        payment = [];
      }
      if (isTransaction(line)) payment.push(line);
      else yield this.#other(line);
    }
    yield* this.#payment(payment);
  }

  #other(line: ReadLine): RawRecord {
    const { reading } = line;
    if (reading === null) return { ...this.#record(line), damage: 'no row of the format wrote it' };
    if (reading.row.type.endsWith('header')) {
      for (const cell of reading.cells) this.#headers.set(cell.cell.name, cell);
    }
    return { ...this.#record(line), skip: `it is a ${reading.row.id} row` };
  }

  *#payment(lines: readonly ReadLine[]): Generator<RawRecord> {
    const [first, ...others] = lines;
    if (first === undefined) return;
    const own = lines.flatMap(({ reading }) => reading?.cells ?? []);
    const known = new Map([
      ...this.#headers,
      ...own.map((each) => [each.cell.name, each] as const),
    ]);
    const found = COLUMNS.map(({ from }) => from.map((name) => known.get(name)).find(Boolean));
    const cells = found.map((cell) => (cell === undefined ? null : plainText(cell)));
    const isSound = known.get(PAYMENT_AMOUNT.name)?.value !== undefined;
    yield {
      ...this.#record(first, known.get('Party Account Number')),
      cells: cells.with(0, this.#definition.side),
      spans: found.map((cell) => this.#bytesOf(first, cell)),
      ...(!isSound && { damage: 'its amount cannot be read' }),
    };
    for (const line of others) yield { ...this.#record(line), skip: 'it continues a payment' };
  }

  /** Every account number is hidden but `spared`, which is masked as a field of the table. */
  #record(read: ReadLine, spared?: CellReading): RawRecord {
    const { line, reading } = read;
    let text = reading === null || reading.faultCount > 0 ? hidden(line.text) : line.text;
    for (const cell of reading?.cells ?? []) {
      if (cell === spared || !usesAccountNumber(cell.cell.expression)) continue;
      const { start, end } = this.#placeOf(read, cell) ?? { start: 0, end: text.length };
      text = text.slice(0, start) + hidden(text.slice(start, end)) + text.slice(end);
    }
    this.#count += 1;
    const bytes = encodeText(text, this.#encoding);
    return { number: this.#count, offset: line.offset, bytes, cells: [] };
  }

  /** In characters. Null for a field of another line. */
  #placeOf({ line, reading }: ReadLine, wanted: CellReading): Span | null {
    if (reading?.cells.includes(wanted) !== true) return null;
    const { position, length } = wanted.cell;
    if (this.#definition.separator === undefined) {
      return { start: position - 1, end: position - 1 + length };
    }
    let [start, end] = [0, 0];
    for (const { cell, text } of reading.cells.toSorted(byPosition)) {
      start = line.text.indexOf(text, end);
      if (start >= 0) end = start + text.length;
      if (cell === wanted.cell) break;
    }
    return start < 0 ? null : { start, end };
  }

  #bytesOf(read: ReadLine, cell: CellReading | undefined): Span | null {
    const place = cell && this.#placeOf(read, cell);
    if (!place) return null;
    const bytesTo = (end: number): number =>
      encodeText(read.line.text.slice(0, end), this.#encoding).length;
    return { start: bytesTo(place.start), end: bytesTo(place.end) };
  }
}

function byPosition(left: CellReading, right: CellReading): number {
  return left.cell.position - right.cell.position;
}

function hidden(text: string): string {
  return text.replace(/\d/g, '*');
}

function plainText({ cell, text, value }: CellReading): string | null {
  if (cell.expression.type === 'text') return text.trim() || null;
  return value instanceof Decimal ? value.toFixed() : (value ?? null);
}
