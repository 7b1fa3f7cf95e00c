import type { Amount } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';

export interface IncomingRecord {
  /** Its number in the file, for messages. */
  readonly record: number;
  readonly amount: Amount;
  readonly currency: string | null;
  /** The values that rules may name. All of them identify the record unless the rules choose. */
  readonly attributes: Readonly<Record<string, string | null>>;
  /** The caller has it already, so it is a repeat whatever the rules and their window say. */
  readonly isStored?: boolean;
}

export interface FileIdentity {
  /** Without its folder. */
  readonly name: string;
  /** The SHA-256 of its bytes. */
  readonly content: string;
  /** The identifier that the sender wrote in it, if any. */
  readonly id: string | null;
  readonly receivedOn: CalendarDate;
}

export interface IncomingFile extends FileIdentity {
  /** Why its reader gave up, or which of its own controls fail. Either refuses it. */
  readonly fault?: { readonly stage: 'parse' | 'file-validation'; readonly reason: string };
  readonly records: readonly IncomingRecord[];
  /** Set where equal records within one file are separate events, as two equal fees are. */
  readonly mayRepeatRecords?: boolean;
}

export interface AcceptedFile extends FileIdentity {
  /** What it used of the day's limits. */
  readonly records: number;
  readonly amount: Amount;
}

/** What was accepted before. A refused file or record counts toward no window and no limit. */
export interface IntakeHistory {
  readonly files: readonly AcceptedFile[];
  /** How many records with this key were accepted on or after a day, or ever. */
  timesAccepted(key: string, since: CalendarDate | null): number;
}

/** In the order in which they are passed. */
export type IntakeStage =
  | 'file-name'
  | 'parse'
  | 'duplicate-file'
  | 'file-validation'
  | 'duplicate-record'
  | 'record-validation'
  | 'limits';

export interface Refusal {
  readonly stage: IntakeStage;
  readonly reason: string;
}

export interface AcceptedRecord {
  /** Its place among the file's `records`, from 0. */
  readonly index: number;
  /** To be stored, and counted by `timesAccepted`. */
  readonly key: string;
}

export interface RejectedRecord extends Refusal {
  readonly record: number;
}

/** An acknowledgement, or a refusal. In an acknowledgement every record is in one of the lists. */
export interface IntakeReply {
  readonly refusal: Refusal | null;
  readonly accepted: readonly AcceptedRecord[];
  readonly rejected: readonly RejectedRecord[];
  /** The accepted records' amounts, without sign, in the currency of the limits. */
  readonly amount: Amount;
}
