import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { DecimalText } from '../../core/decimal.js';
import type { SourcePosition } from '../../core/source-position.js';
import type { Conventions } from '../column-forms.js';
import type { RawRecord } from '../containers/container.js';
import type { Reading } from '../reading.js';

export interface StatementLine {
  /** The day on which the bank booked it. */
  readonly date: CalendarDate;
  readonly valueDate: CalendarDate | null;
  /** Deposits are positive. */
  readonly amount: Amount;
  readonly description: string;
  /** The check number. */
  readonly number: string | null;
  /** The customer's own reference. */
  readonly reference: string | null;
  /** The bank's identifier, which banks do not keep unique. */
  readonly id: string | null;
  /** The bank's code or word for the kind of transaction. */
  readonly type: string | null;
  /** The parts of a batch that was booked as one line. */
  readonly details?: readonly LineDetail[];
  readonly source: SourcePosition;
}

export interface LineDetail {
  readonly amount: Amount | null;
  readonly description: string;
}

export interface Statement {
  account: string | null;
  routing: string | null;
  currency: string | null;
  opening: Amount | null;
  closing: Amount | null;
  /** The day of the closing balance. */
  date: CalendarDate | null;
  readonly lines: StatementLine[];
  readonly source: SourcePosition;
}

export function emptyStatement(source: SourcePosition): Statement {
  return {
    account: null,
    routing: null,
    currency: null,
    opening: null,
    closing: null,
    date: null,
    lines: [],
    source,
  };
}

export type StatementCheck =
  'statement.record' | 'statement.structure' | 'statement.control' | 'statement.balance';

export interface StatementFinding {
  readonly check: StatementCheck;
  readonly message: string;
  readonly stated?: DecimalText;
  readonly recomputed?: DecimalText;
  /** Stated less recomputed. */
  readonly difference?: DecimalText;
  readonly sources: readonly SourcePosition[];
  /** The line of a text file on which the first source starts, from 1. */
  readonly line?: number;
}

/** Of the records that could have been transactions. */
export interface RecordCounts {
  readonly read: number;
  readonly loaded: number;
  readonly skipped: number;
  readonly rejected: number;
}

export type StatementFormat = 'bai2' | 'ofx' | 'mt940' | 'camt' | 'table';

/** A file's records as they may be stored: in order of number, with card numbers hidden. */
export interface KeptRecords {
  readonly size: number;
  readonly reading: Reading;
  readonly records: readonly RawRecord[];
}

export interface StatementFile {
  readonly format: StatementFormat;
  /** The SHA-256 of its bytes. */
  readonly sha256: string;
  /** The identifier that the bank wrote in it. */
  readonly id: string | null;
  readonly statements: readonly Statement[];
  readonly records: RecordCounts;
  /** How many records were skipped, by reason. */
  readonly skipped: ReadonlyMap<string, number>;
  /** Any of these makes the file invalid. */
  readonly findings: readonly StatementFinding[];
  readonly warnings: readonly string[];
  /** Only where `keepRecords` was given. */
  readonly kept?: KeptRecords | undefined;
}

export const DIRECTIONS = ['deposit', 'withdrawal'] as const;
export type Direction = (typeof DIRECTIONS)[number];

export interface StatementOptions extends Conventions {
  /** The path of a definition. */
  readonly definition?: string | undefined;
  readonly encoding?: string | undefined;
  /** What an amount with no sign or mark is, in a table. */
  readonly positive?: Direction | undefined;
  readonly keepRecords?: boolean | undefined;
}
