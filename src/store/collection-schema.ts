import type { Generated } from 'kysely';

/** What was collected after the conversion. No source record fills these. */
export interface CollectionSchema {
  collected_receipts: {
    id: Generated<bigint>;
    company: string;
    line_id: bigint;
    batch: string;
    receipt: string;
    created_on: string;
    processed_on: string;
  };
  /** A receipt of the old system or of a later run. Its instalment is open again. */
  returned_receipts: { company: string; receipt: string; returned_on: string };
}

export const COLLECTION_TABLES_SQL: string = `
  CREATE TABLE collected_receipts (
    id INTEGER PRIMARY KEY,
    company TEXT NOT NULL,
    line_id INTEGER NOT NULL REFERENCES schedule_lines,
    batch TEXT NOT NULL,
    receipt TEXT NOT NULL,
    created_on TEXT NOT NULL,
    processed_on TEXT NOT NULL,
    UNIQUE (company, receipt)
  ) STRICT;
  CREATE INDEX collected_receipts_by_line ON collected_receipts (line_id);

  CREATE TABLE returned_receipts (
    company TEXT NOT NULL,
    receipt TEXT NOT NULL,
    returned_on TEXT NOT NULL,
    PRIMARY KEY (company, receipt)
  ) STRICT;
`;
