import { roundToAmount } from '../../../core/amount.js';
import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';
import { FaultList, type LinePlace, type PaymentReport } from '../report.js';
import type { Row, RowsDefinition } from './definition.js';
import { plainField } from './expression.js';
import { type RowLine, rowLines } from './lines.js';
import { type Step, stepBetween } from './order.js';
import { type RowReading, readAs } from './reading.js';
import { Recomputer } from './recompute.js';
import { Sections } from './sections.js';
import { PAYMENT_AMOUNT, TRANSACTION_DEPTH } from './vocabulary.js';

export interface RowsReport extends PaymentReport {
  /** How many fields with a Sum or a Count were recomputed. */
  readonly controls: number;
  /** False where some payment's amount is not in the file, or only rounded. */
  readonly hasEveryAmount: boolean;
}

export interface ReadLine {
  readonly line: RowLine;
  /** Null for a line that no row wrote. */
  readonly reading: RowReading | null;
  /** How many payments come before it. The rows of one payment share this. */
  readonly paymentsBefore: number;
}

interface Candidate {
  readonly index: number;
  readonly reading: RowReading;
  readonly step: Step | null;
  readonly cost: number;
}

const UNKNOWN_ROWS_MAX = 1000;

/** Finds the row that wrote each line, and recomputes every field that the file itself settles. */
export function verifyRows(
  file: SourceFile,
  definition: RowsDefinition,
  encoding?: string,
): RowsReport {
  const lines = readRows(file, definition, encoding);
  let next = lines.next();
  while (!next.done) next = lines.next();
  return next.value;
}

/** As `verifyRows`, giving each line but the filler on the way. */
export function* readRows(
  file: SourceFile,
  definition: RowsDefinition,
  encoding?: string,
): Generator<ReadLine, RowsReport> {
  const verifier = new Verifier(file.name, definition);
  const { block, recordLength = 0 } = definition;
  const filler = block?.fill.repeat(recordLength);
  let pending: RowLine | null = null;
  let [lines, fillers] = [0, 0];
  for (const line of rowLines(file, definition, encoding)) {
    lines += 1;
    if (line.text === filler) {
      fillers += 1;
      continue;
    }
    if (fillers > 0) verifier.faults.add(line, { code: 'row-order', message: 'it follows filler' });
    if (pending !== null) yield verifier.take(pending, false);
    pending = line;
  }
  file.assertUnchanged();
  if (pending === null)
    throw new TieoutError('empty-file', `${file.name} is empty.`, 'Check the path.');
  yield verifier.take(pending, true);
  if (block !== undefined && lines % block.rows !== 0) {
    const message = `${lines} rows do not make whole blocks of ${block.rows}`;
    verifier.faults.add(pending, { code: 'short-block', message });
  }
  return verifier.finish(pending);
}

class Verifier {
  readonly faults = new FaultList();
  readonly #warnings = new FaultList();
  readonly #name: string;
  readonly #definition: RowsDefinition;
  readonly #sections: Sections;
  readonly #recomputer: Recomputer;
  #previous = -1;
  #accounts = 0;
  #unknown = 0;

  constructor(name: string, definition: RowsDefinition) {
    this.#name = name;
    this.#definition = definition;
    this.#sections = new Sections(definition.rows);
    this.#recomputer = new Recomputer(definition, this.#sections, this.faults, this.#warnings);
  }

  take(line: RowLine, isLast: boolean): ReadLine {
    const { index, reading, step } = this.#definition.rows
      .map((row, at) => this.#consider(readAs(row, line), at, isLast))
      .reduce((best, next) => (isBetter(next, best) ? next : best));
    const { row } = reading;
    if (reading.constantsMissed > reading.constantsFound && reading.faultCount > 1) {
      this.#takeUnknown(line);
      return this.#read(line, null);
    }
    this.#follow(step, line, row.id);
    if (step !== null) this.#previous = index;
    if (row.type === 'transaction') {
      if (this.#sections.at(1).transactions === 0 && !this.#sections.hasTransaction)
        this.#accounts += 1;
      this.#sections.hasTransaction = true;
    }
    if (line.length > row.length) {
      this.faults.add(line, {
        code: 'long-row',
        message: `the line runs past the end of ${row.id}`,
      });
    }
    this.#recomputer.take(reading, line);
    if (this.#conditionOf(row) === false) {
      const message = `${row.id} prints only when ${row.condition?.source}`;
      this.faults.add(line, { code: 'condition', message });
    }
    return this.#read(line, reading);
  }

  #read(line: RowLine, reading: RowReading | null): ReadLine {
    return { line, reading, paymentsBefore: this.#sections.at(0).transactions };
  }

  #consider(reading: RowReading, index: number, isLast: boolean): Candidate {
    const { rows } = this.#definition;
    const step = stepBetween(rows, this.#previous, index, this.#startsTransaction(reading, index));
    const after = isLast ? (stepBetween(rows, index, rows.length)?.missing.length ?? 0) : 0;
    const { condition } = reading.row;
    const own = reading.cells.find(({ cell }) => plainField(cell.expression) === condition?.field);
    const isBarred = own?.value !== undefined && condition?.holds(own.value) === false;
    const cost = reading.faultCount + (step?.missing.length ?? 2) + after + (isBarred ? 1 : 0);
    return { index, reading, step, cost };
  }

  /** A later transaction row starts a new payment if it could not belong to the open one. */
  #startsTransaction({ row, cells }: RowReading, index: number): boolean {
    const { rows } = this.#definition;
    const previous = rows[this.#previous];
    if (row.type !== 'transaction' || previous?.type !== 'transaction') return false;
    const earlier = rows.slice(0, index).filter((each) => each.type === 'transaction');
    if (earlier.some((each) => each.condition === null)) return false;
    const holds = this.#conditionOf(row);
    const isAlternative =
      row.condition !== null && row.condition.field === previous.condition?.field;
    if (holds === false || (holds === undefined && isAlternative)) return true;
    const { values } = this.#sections.at(TRANSACTION_DEPTH);
    return cells.some(({ cell, value }) => {
      const field = plainField(cell.expression);
      const known = field === null ? undefined : values.get(field);
      return known !== undefined && value !== undefined && String(known) !== String(value);
    });
  }

  #conditionOf({ condition }: Row): boolean | undefined {
    const value = condition && this.#sections.holding(condition.field).values.get(condition.field);
    return value === null || value === undefined ? undefined : condition?.holds(value);
  }

  #follow(step: Step | null, place: LinePlace, next: string): void {
    if (step === null)
      this.faults.add(place, { code: 'row-order', message: `${next} is out of place` });
    for (const row of step?.missing ?? []) {
      this.faults.add(place, {
        code: 'missing-row',
        message: `there is no ${row.id} before ${next}`,
      });
    }
    if (step?.restartsDepth) this.#sections.restart(step.restartsDepth);
  }

  #takeUnknown(line: RowLine): void {
    this.faults.add(line, { code: 'unknown-row', message: 'no row of the definition wrote this' });
    this.#unknown += 1;
    if (this.#unknown < UNKNOWN_ROWS_MAX || this.#unknown * 2 < line.line) return;
    throw new TieoutError(
      'mostly-unreadable',
      `${this.#name}: ${this.#unknown} of the first ${line.line} lines fit no row.`,
      'Check that the definition is the one for this file.',
    );
  }

  finish(last: LinePlace): RowsReport {
    const { rows, side } = this.#definition;
    this.#follow(stepBetween(rows, this.#previous, rows.length), last, 'the end of the file');
    this.#sections.restart(0);
    const file = this.#sections.at(0);
    const hasEveryAmount = file.sum(PAYMENT_AMOUNT) !== undefined;
    if (!hasEveryAmount) {
      const message = 'some amounts could not be read exactly, and are in no total';
      this.#warnings.add(last, { code: 'amounts-unread', message });
    }
    if (this.#recomputer.controls === 0) {
      const message = 'no Sum or Count was recomputed, so only the form of the lines was checked';
      this.#warnings.add(last, { code: 'no-controls', message });
    }
    const total = roundToAmount(file.partialSum(PAYMENT_AMOUNT), 4);
    return {
      batches: this.#accounts,
      entries: file.transactions,
      debit: side === 'debit' ? total : 0n,
      credit: side === 'credit' ? total : 0n,
      faults: this.faults,
      warnings: this.#warnings,
      controls: this.#recomputer.controls,
      hasEveryAmount,
    };
  }
}

function isBetter(next: Candidate, best: Candidate): boolean {
  const score = ({ reading }: Candidate): number => (reading.constantsMissed > 0 ? 1 : 0);
  const order =
    score(next) - score(best) ||
    next.cost - best.cost ||
    best.reading.constantsFound - next.reading.constantsFound;
  return order < 0;
}
