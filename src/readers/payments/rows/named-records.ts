import type { NamedRecord, NamedValue } from '../report.js';
import { usesAccountNumber } from './expression.js';
import type { ReadLine } from './verify.js';

const IDENTIFYING_FIELDS = ['Party ID', 'Party Account Number', 'Cheque Number', 'Payment Number'];

/** A line with its fields by name, for comparing two files. */
export function namedRowRecord({ line: { line, offset }, reading }: ReadLine): NamedRecord {
  if (reading === null) return { line, offset, kind: 'unknown row', identity: '', values: [] };
  const { row, cells } = reading;
  const identifying = cells.filter(({ cell }) => IDENTIFYING_FIELDS.includes(cell.name));
  const values = cells.map(({ cell, text, error }): NamedValue => {
    // A field that cannot be read may have slipped over an account number.
    const isSecret = usesAccountNumber(cell.expression) || error !== null;
    return { name: cell.name, text, ...(isSecret && { secrecy: 'account' }) };
  });
  const identity = identifying.map(({ text }) => text).join();
  return { line, offset, kind: row.id, identity, values };
}
