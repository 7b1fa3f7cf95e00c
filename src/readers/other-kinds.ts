import { bai2 } from './bank/bai2.js';
import { camt } from './bank/camt.js';
import { mt940 } from './bank/mt940.js';
import { ofx } from './bank/ofx.js';
import { headOf } from './bank/statement-text.js';
import type { SourceFile } from './source-file.js';

/** A file that is known by its kind, and is no table of records. */
export interface OtherKind {
  readonly format: string;
  readonly description: string;
  readonly hint: string;
}

const STATEMENTS = [
  ['bai2', 'BAI2', bai2],
  ['ofx', 'OFX', ofx],
  ['camt', 'camt', camt],
  ['mt940', 'MT940', mt940],
] as const;
const MEMO_FILE = /\.(?:dbt|fpt)$/i;

/** Most of these are text, and would otherwise pass for a table. */
export function otherKindOf(file: SourceFile): OtherKind | null {
  const head = headOf(file);
  const [format, title] = STATEMENTS.find(([, , reader]) => reader.recognises(head)) ?? [];
  if (format !== undefined) {
    const hint = 'Read it with "tieout bank read".';
    return { format, description: `${title} bank statement`, hint };
  }
  if (MEMO_FILE.test(file.name)) {
    const hint = 'It is read with the .dbf file of the same name.';
    return { format: 'dbase-memo', description: 'the memos of a dBASE table', hint };
  }
  return null;
}
