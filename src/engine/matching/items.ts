import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import type { RowSource } from '../../store/table-definition.js';

/** A statement line or a register row. Deposits are positive. */
export interface Item {
  /** Unique on its own side. */
  readonly id: number;
  readonly date: CalendarDate;
  readonly amount: Amount;
  /** The check number. */
  readonly number: string | null;
  readonly reference: string | null;
  readonly description: string;
  /** Its number in its source file, by which a person can tell equal items apart. */
  readonly record: number;
  /** Present on an item that came from the database. */
  readonly source?: RowSource;
  /** A row that the books had cleared before the statement began. Amount alone tries it last. */
  readonly wasCleared?: boolean;
}

/** Strongest first. */
export const MATCH_RULES = ['manual', 'number', 'reference', 'amount-date', 'batch'] as const;
export type MatchRule = (typeof MATCH_RULES)[number];

/** Statement lines and register rows that belong together. */
export interface Group {
  readonly lines: readonly Item[];
  readonly rows: readonly Item[];
}

export interface Match extends Group {
  readonly rule: MatchRule;
  /** What the person who made a manual match said of it. */
  readonly reason?: string | undefined;
}

/** Every line and row is in exactly one of these. */
export interface Matching {
  /** The two sides add up to the same amount. */
  readonly cleared: readonly Match[];
  /** The same check, or a manual match, with different amounts. */
  readonly mismatches: readonly Match[];
  /** More than one pairing is as good as any, so a person must choose. */
  readonly undecided: readonly Match[];
  readonly bankOnly: readonly Item[];
  readonly unmatchedRows: readonly Item[];
}

const PLAIN_NUMBER = /^[1-9]\d*$/;

/** `001042`, `1042` and `#1042` are one number. Null where nothing is left. */
export function numberKey(text: string | null): string | null {
  if (text !== null && PLAIN_NUMBER.test(text)) return text;
  const key = text
    ?.replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+/, '')
    .toUpperCase();
  return key || null;
}

/** The number of a check, as opposed to a deposit slip or a word such as EFT. */
export function checkKey(item: Item): string | null {
  const key = item.amount < 0n ? numberKey(item.number) : null;
  return key !== null && /^\d+$/.test(key) ? key : null;
}
