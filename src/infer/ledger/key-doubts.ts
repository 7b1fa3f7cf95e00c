import { type Code, codeAt } from '../columns/code-columns.js';
import { distinctCount, shareOf } from '../counting.js';
import { endOf, type Row, type Sheet, textAt } from '../sheets/sheet.js';
import type { KeyedFile, Ledger } from './ledger.js';

/** Why the key that ties the files may still not be the one that the books' owner knows. */
export function doubtAboutKey({ detail, master, dates }: Ledger): string | null {
  if (detail.account.some((code) => followsDays(dates.days, code))) {
    return 'a part of it keeps step with the date, and may be the period';
  }
  const files = [detail, master];
  const isOpenEnded = (_: Code, field: number): boolean =>
    files.every((file) => endsInZeroFill(file.sheet, fieldsOf(file)[field]));
  return fieldsOf(detail).some(isOpenEnded)
    ? 'the zeros that end the key may be the start of the next field'
    : null;
}

function fieldsOf({ company, account }: KeyedFile): readonly Code[] {
  return company === undefined ? account : [company, ...account];
}

function followsDays(days: readonly Row[][], code: Code): boolean {
  const kinds = (rows: readonly Row[]): number => distinctCount(rows, (row) => codeAt(row, code));
  return kinds(days.flat()) > 2 && shareOf(days, (lines) => kinds(lines) === 1) > 0.8;
}

/** A zero in every record, and more digits straight after it. */
function endsInZeroFill({ probe }: Sheet, code: Code | undefined): boolean {
  if (code === undefined || code.form !== undefined || code.place.length === null) return false;
  const edge = { part: code.place.part, start: endOf(code.place) - 1, length: 2 };
  return shareOf(probe, (row) => /^0[\d-]$/.test(textAt(row, edge))) === 1;
}
