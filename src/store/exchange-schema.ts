import type { Generated } from 'kysely';
import type { Amount } from '../core/amount.js';

/** What was decided about files that came after the conversion. No source record fills these. */
export interface ExchangeSchema {
  intake_files: {
    id: Generated<bigint>;
    /** Such as `statement`. Each kind has its own windows and limits. */
    kind: string;
    name: string;
    sha256: string;
    sender_id: string | null;
    received_on: string;
    /** A withdrawn file was accepted once, and no longer counts. */
    outcome: 'accepted' | 'refused' | 'withdrawn';
    stage: string | null;
    reason: string | null;
    accepted: bigint;
    amount: Amount;
  };
  intake_keys: { intake_id: bigint; key: string };
  intake_rejections: { intake_id: bigint; record: bigint; stage: string; reason: string };
  reconciliations: {
    id: Generated<bigint>;
    company: string;
    bank: string;
    window_days: bigint;
    /** A balance that a person gave for a statement that states none, and its day. */
    given_closing: Amount | null;
    given_date: string | null;
  };
  matches: {
    id: Generated<bigint>;
    reconciliation_id: bigint;
    rule: string;
    /** 1 where the rule found several pairings, each as good as the next. */
    is_undecided: bigint;
    reason: string | null;
  };
  matched_lines: { line_id: bigint; match_id: bigint };
  matched_rows: { row_id: bigint; match_id: bigint };
}

export const EXCHANGE_TABLES_SQL: string = `
  CREATE TABLE intake_files (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    sender_id TEXT,
    received_on TEXT NOT NULL,
    outcome TEXT NOT NULL,
    stage TEXT,
    reason TEXT,
    accepted INTEGER NOT NULL,
    amount INTEGER NOT NULL
  ) STRICT;

  CREATE TABLE intake_keys (
    intake_id INTEGER NOT NULL REFERENCES intake_files,
    key TEXT NOT NULL
  ) STRICT;
  CREATE INDEX intake_keys_by_key ON intake_keys (key);

  CREATE TABLE intake_rejections (
    intake_id INTEGER NOT NULL REFERENCES intake_files,
    record INTEGER NOT NULL,
    stage TEXT NOT NULL,
    reason TEXT NOT NULL
  ) STRICT;

  CREATE TABLE reconciliations (
    id INTEGER PRIMARY KEY,
    company TEXT NOT NULL,
    bank TEXT NOT NULL,
    window_days INTEGER NOT NULL,
    given_closing INTEGER,
    given_date TEXT,
    UNIQUE (company, bank)
  ) STRICT;

  CREATE TABLE matches (
    id INTEGER PRIMARY KEY,
    reconciliation_id INTEGER NOT NULL REFERENCES reconciliations,
    rule TEXT NOT NULL,
    is_undecided INTEGER NOT NULL,
    reason TEXT
  ) STRICT;

  CREATE TABLE matched_lines (
    line_id INTEGER PRIMARY KEY REFERENCES statement_lines,
    match_id INTEGER NOT NULL REFERENCES matches
  ) STRICT;
  CREATE INDEX matched_lines_by_match ON matched_lines (match_id);

  CREATE TABLE matched_rows (
    row_id INTEGER PRIMARY KEY REFERENCES register_rows,
    match_id INTEGER NOT NULL REFERENCES matches
  ) STRICT;
  CREATE INDEX matched_rows_by_match ON matched_rows (match_id);
`;
