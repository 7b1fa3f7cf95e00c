import type { CalendarDate } from './calendar-date.js';
import type { DecimalText } from './decimal.js';
import type { SourcePosition } from './source-position.js';

export type CheckStatus = 'ties' | 'differs' | 'unverified';

/** Who is to blame: our reading, the old system, or nobody can yet say. */
export type Cause = 'conversion' | 'source' | 'unknown';

/** What a finding is about. Only the parts that apply are present. */
export interface Subject {
  readonly account?: string;
  readonly year?: number;
  readonly period?: number;
  readonly date?: CalendarDate;
  readonly journal?: string;
  readonly entry?: string;
  readonly reference?: string;
  readonly party?: string;
  readonly document?: string;
  readonly bank?: string;
  /** Any other thing that is named: a file, an item, an employee, a job. */
  readonly key?: string;
  /** Which figure of the subject, where it has several. */
  readonly figure?: string;
}

export interface Finding extends Subject {
  /** The same for the same difference in every conversion of the same books. */
  readonly id: string;
  readonly check: string;
  readonly company: string | null;
  readonly cause: Cause;
  readonly stated?: DecimalText;
  readonly recomputed?: DecimalText;
  /** Stated less recomputed. */
  readonly difference?: DecimalText;
  /** How many rows share the fault, where one finding stands for several. */
  readonly count?: number;
  readonly message: string;
  /** Offered only where the arithmetic is exact. */
  readonly explanation?: string;
  readonly explanationKind?: string;
  /** The reason that a profile gives for living with this difference. */
  readonly accepted?: string;
  readonly sources: readonly SourcePosition[];
}

export interface CheckResult {
  readonly check: string;
  /** Null for a check of the whole conversion. */
  readonly company: string | null;
  readonly status: CheckStatus;
  readonly compared: number;
  /** Open differences, those beyond the limit on listed findings included. */
  readonly differences: number;
  readonly accepted: number;
  /** What could not be compared, and why. */
  readonly reason: string | null;
}
