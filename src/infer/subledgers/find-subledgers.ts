import { ranked } from '../counting.js';
import { sharesRecords } from '../ledger/search.js';
import type { Sheet } from '../sheets/sheet.js';
import type { Controls } from './controls.js';
import { asDocuments, traceOf } from './documents.js';
import { findOpenItems, type OpenItems } from './open-items.js';
import { findRegister, isCashAccount, type Register } from './registers.js';

export interface Subledgers {
  readonly items: readonly OpenItems[];
  readonly registers: readonly Register[];
}

/** The files that stand behind an account of the ledger. Each account has one at most. */
export function findSubledgers(
  controls: Controls,
  sheets: readonly Sheet[],
  progress: (text: string) => void,
): Subledgers {
  const all = sheets.flatMap((sheet) => asDocuments(sheet, controls) ?? []);
  const items: OpenItems[] = [];
  const registers: Register[] = [];
  for (const documents of all) {
    progress(`Comparing ${documents.sheet.entry.name} with the ledger`);
    const trace = traceOf(documents, controls);
    const others = all.filter(({ sheet }) => !sharesRecords(sheet, documents.sheet));
    const register = findRegister(documents, trace, controls);
    const isNamed = register?.banks.some(({ control }) => isCashAccount(control));
    const open = isNamed ? null : findOpenItems({ documents, trace, others, sheets, controls });
    if (open !== null && (register === null || open.parties !== null)) items.push(open);
    else if (register !== null) registers.push(register);
  }
  const claims = new Claims();
  const bestItems = ranked(items, ({ isExact, balances, applied, documents }) => [
    Number(isExact),
    Number(balances !== null),
    Number(applied === null),
    documents.sheet.count,
  ]).filter(({ documents, applied, ledger: kind }) =>
    claims.take([documents.sheet, ...(applied ? [applied.documents.sheet] : [])], [kind]),
  );
  const bestRegisters = ranked(registers, ({ banks, documents }) => [
    Number(banks.some(({ isExact }) => isExact)),
    documents.sheet.count,
  ]).filter(({ documents, banks }) =>
    claims.take(
      [documents.sheet],
      banks.map(({ control }) => control),
    ),
  );
  return { items: bestItems, registers: bestRegisters };
}

/** A history file or a copy may fit as well, and would count everything twice. */
class Claims {
  readonly #sheets: Sheet[] = [];
  readonly #subjects = new Set<unknown>();

  take(sheets: readonly Sheet[], subjects: readonly unknown[]): boolean {
    const isTaken =
      sheets.some((sheet) => this.#sheets.some((other) => sharesRecords(sheet, other))) ||
      subjects.some((subject) => this.#subjects.has(subject));
    if (isTaken) return false;
    this.#sheets.push(...sheets);
    for (const subject of subjects) this.#subjects.add(subject);
    return true;
  }
}
