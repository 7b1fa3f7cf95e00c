import type { Generated } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { Cause, CheckStatus } from '../core/finding.js';
import type { Evidence } from '../core/source-position.js';

/** The tables that record how the conversion went. Columns marked JSON hold JSON text. */
export interface AuditSchema {
  conversion: { name: string; value: string };
  source_files: {
    id: Generated<bigint>;
    path: string;
    role: string;
    size: bigint;
    sha256: string;
    format: string;
    evidence: Evidence;
    basis: string | null;
    /** JSON: the layout as it was fitted. */
    reading: string;
    stated_count: bigint | null;
    read: bigint;
    loaded: bigint;
    skipped: bigint;
    rejected: bigint;
    /** JSON: how many were skipped for each reason. */
    skip_reasons: string;
    /** JSON lists: warnings, what could not be reached, and the tables that it may fill. */
    notes: string;
    losses: string;
    tables: string;
  };
  source_blocks: {
    file_id: bigint;
    first_record: bigint;
    last_record: bigint;
    /** JSON: for each table, the first and last id that these records were given. */
    row_ids: string;
    data: Buffer;
  };
  rejected_records: {
    file_id: bigint;
    record: bigint;
    offset: bigint;
    company: string | null;
    field: string | null;
    code: string;
    message: string;
    hex: string;
    /** JSON: the rows that it would have become, as far as they could be read. */
    bears_on: string;
  };
  load_totals: { file_id: bigint; table_name: string; rows: bigint; total: string };
  checks: {
    position: bigint;
    check: string;
    company: string | null;
    status: CheckStatus;
    compared: bigint;
    differences: bigint;
    accepted: bigint;
    reason: string | null;
  };
  findings: {
    position: bigint;
    id: string;
    check: string;
    company: string | null;
    cause: Cause;
    account: string | null;
    year: bigint | null;
    period: bigint | null;
    difference: Amount | null;
    message: string;
    accepted: string | null;
    /** JSON: the whole finding. */
    detail: string;
  };
  account_totals: {
    company: string;
    account: string;
    year: bigint;
    period: bigint;
    debits: Amount;
    credits: Amount;
    lines: bigint;
    first_day: string;
    last_day: string;
  };
}

export const AUDIT_TABLES_SQL: string = `
  CREATE TABLE conversion (
    name TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) STRICT;

  CREATE TABLE source_files (
    id INTEGER PRIMARY KEY,
    path TEXT NOT NULL,
    role TEXT NOT NULL,
    size INTEGER NOT NULL,
    sha256 TEXT NOT NULL,
    format TEXT NOT NULL,
    evidence TEXT NOT NULL,
    basis TEXT,
    reading TEXT NOT NULL,
    stated_count INTEGER,
    read INTEGER NOT NULL,
    loaded INTEGER NOT NULL,
    skipped INTEGER NOT NULL,
    rejected INTEGER NOT NULL,
    skip_reasons TEXT NOT NULL,
    notes TEXT NOT NULL,
    losses TEXT NOT NULL,
    tables TEXT NOT NULL
  ) STRICT;

  CREATE TABLE source_blocks (
    file_id INTEGER NOT NULL REFERENCES source_files,
    first_record INTEGER NOT NULL,
    last_record INTEGER NOT NULL,
    row_ids TEXT NOT NULL,
    data BLOB NOT NULL,
    UNIQUE (file_id, first_record)
  ) STRICT;

  CREATE TABLE rejected_records (
    file_id INTEGER NOT NULL REFERENCES source_files,
    record INTEGER NOT NULL,
    offset INTEGER NOT NULL,
    company TEXT,
    field TEXT,
    code TEXT NOT NULL,
    message TEXT NOT NULL,
    hex TEXT NOT NULL,
    bears_on TEXT NOT NULL,
    UNIQUE (file_id, record)
  ) STRICT;

  CREATE TABLE load_totals (
    file_id INTEGER NOT NULL REFERENCES source_files,
    table_name TEXT NOT NULL,
    rows INTEGER NOT NULL,
    total TEXT NOT NULL,
    PRIMARY KEY (file_id, table_name)
  ) STRICT;

  CREATE TABLE checks (
    position INTEGER PRIMARY KEY,
    "check" TEXT NOT NULL,
    company TEXT,
    status TEXT NOT NULL,
    compared INTEGER NOT NULL,
    differences INTEGER NOT NULL,
    accepted INTEGER NOT NULL,
    reason TEXT
  ) STRICT;

  CREATE TABLE findings (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    "check" TEXT NOT NULL,
    company TEXT,
    cause TEXT NOT NULL,
    account TEXT,
    year INTEGER,
    period INTEGER,
    difference INTEGER,
    message TEXT NOT NULL,
    accepted TEXT,
    detail TEXT NOT NULL
  ) STRICT;

  CREATE TABLE account_totals (
    company TEXT NOT NULL,
    account TEXT NOT NULL,
    year INTEGER NOT NULL,
    period INTEGER NOT NULL,
    debits INTEGER NOT NULL,
    credits INTEGER NOT NULL,
    lines INTEGER NOT NULL,
    first_day TEXT NOT NULL,
    last_day TEXT NOT NULL,
    PRIMARY KEY (company, account, year, period)
  ) STRICT, WITHOUT ROWID;
`;
