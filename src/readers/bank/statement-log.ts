import { maskAccountNumber } from '../../core/account-number.js';
import { type Amount, displayAmount, formatAmount, sumAmounts } from '../../core/amount.js';
import { TieoutError, ValueError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import type { SourcePosition } from '../../core/source-position.js';
import type {
  KeptRecords,
  RecordCounts,
  Statement,
  StatementCheck,
  StatementFinding,
  StatementLine,
} from './statement.js';

const REJECTS_BEFORE_GIVING_UP = 200;
const WARNINGS_MAX = 50;

/** What a reader has made of one file so far: its statements, and an account of every record. */
export class StatementLog {
  readonly statements: Statement[] = [];
  readonly findings: StatementFinding[] = [];
  readonly warnings: Set<string> = new Set();
  readonly skipped: Map<string, number> = new Map();
  /** Every record that could have been a transaction, in the order read. */
  readonly attempts: { readonly source: SourcePosition; skip?: string }[] = [];
  id: string | null = null;
  /** Set by a reader whose container cuts the records itself. */
  cut: Omit<KeptRecords, 'size'> | null = null;
  readonly #fileName: string;
  #read = 0;
  #rejected = 0;

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /** Reads one record. A value that cannot be read rejects it, and null comes back. */
  attempt<Result>(source: SourcePosition, read: () => Result): Result | null {
    this.#read += 1;
    this.attempts.push({ source });
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const field = error.field === null ? '' : `${error.field}: `;
      this.reject(source, field + error.message);
      return null;
    }
  }

  /** For a record that `attempt` has counted. */
  reject(source: SourcePosition, reason: string): void {
    this.#rejected += 1;
    this.find('statement.record', `A record was rejected: ${reason}.`, source);
    if (this.#rejected < REJECTS_BEFORE_GIVING_UP || this.#rejected * 2 <= this.#read) return;
    throw new TieoutError(
      'mostly-rejected',
      `${this.#fileName}: ${this.#rejected} of the first ${this.#read} records cannot be read. ` +
        `The last: ${reason}.`,
      'Check that the file is a statement, and that any --definition describes it.',
    );
  }

  /** For a record that `attempt` has counted. */
  skip(reason: string): null {
    const last = this.attempts.at(-1);
    if (last !== undefined) last.skip = reason;
    this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + 1);
    return null;
  }

  /** Adds a line to its statement, unless `read` skips or rejects it. */
  load(statement: Statement, source: SourcePosition, read: () => StatementLine | null): void {
    const line = this.attempt(source, read);
    if (line !== null) statement.lines.push(line);
  }

  find(check: StatementCheck, message: string, source?: SourcePosition): void {
    this.#add({ check, message, sources: source === undefined ? [] : [source] });
  }

  /** Reads a balance or a control. One that cannot be read is a finding. */
  figure<Result>(name: string, source: SourcePosition, read: () => Result): Result | null {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      this.find('statement.control', `${name} cannot be read: ${error.message}.`, source);
      return null;
    }
  }

  /** A number is a count. Nothing is compared where nothing is stated. */
  compare<Figure extends Amount | number>(
    subject: string,
    figures: { readonly stated: Figure | null; readonly recomputed: Figure },
    source: SourcePosition,
    check: StatementCheck = 'statement.control',
  ): void {
    const { stated, recomputed } = figures;
    if (stated === null || stated === recomputed) return;
    const isCount = typeof stated === 'number';
    const write = (value: bigint): string => (isCount ? String(value) : formatAmount(value));
    const show = (value: bigint): string => (isCount ? String(value) : displayAmount(value));
    const [said, found] = [BigInt(stated), BigInt(recomputed)];
    this.#add({
      check,
      message: `${subject} is stated as ${show(said)}, and works out at ${show(found)}.`,
      stated: write(said),
      recomputed: write(found),
      difference: write(said - found),
      sources: [source],
    });
  }

  /** Opening balance plus transactions against the closing balance, where both are stated. */
  checkBalance(statement: Statement): void {
    if (statement.opening === null) return;
    const figures = { stated: statement.closing, recomputed: statement.opening + netOf(statement) };
    const subject = `The closing balance of ${nameOf(statement)}`;
    this.compare(subject, figures, statement.source, 'statement.balance');
  }

  warn(message: string): void {
    if (this.warnings.size < WARNINGS_MAX) this.warnings.add(message);
  }

  counts(): RecordCounts {
    const loaded = this.statements.reduce((count, { lines }) => count + lines.length, 0);
    const skipped = [...this.skipped.values()].reduce((count, each) => count + each, 0);
    if (loaded + skipped + this.#rejected !== this.#read) {
      throw new Error(`a record of ${this.#fileName} is not accounted for`);
    }
    return { read: this.#read, loaded, skipped, rejected: this.#rejected };
  }

  #add(finding: StatementFinding): void {
    if (this.findings.length < LIMITS.findingsPerCheck) this.findings.push(finding);
  }
}

export function netOf(statement: Pick<Statement, 'lines'>): Amount {
  return sumAmounts(statement.lines.map((line) => line.amount));
}

/** `account ****4321 at 2024-03-31`, for messages. */
export function nameOf({ account, date }: Statement): string {
  const name = account === null ? 'the statement' : `account ${maskAccountNumber(account)}`;
  return date === null ? name : `${name} at ${date}`;
}
