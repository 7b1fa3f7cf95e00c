import { findDocumentNumber } from '../columns/identifiers.js';
import { findWords } from '../columns/text-columns.js';
import { noteOn } from '../evidence.js';
import { describeFigure } from '../ledger/figure.js';
import { describeDate, fraction } from '../ledger/ledger-evidence.js';
import { describePlace } from '../sheets/sheet.js';
import { decimalText } from '../subledgers/controls.js';
import { placesOfMoney } from '../subledgers/documents.js';
import type { Bank, Register } from '../subledgers/registers.js';
import { quoted } from './file-draft.js';
import { draftOf } from './ledger-rules.js';
import type { ProfileDraft } from './profile-draft.js';

export function addRegister(
  profile: ProfileDraft,
  register: Register,
  company: string | null,
): void {
  const { documents, date, money, voids, bank, banks, traced } = register;
  const { sheet } = documents;
  const [first] = banks;
  const draft = draftOf(profile, documents, 'register', first?.control.company || company);
  const known = [documents.company, bank, date, voids].flatMap((each) => each?.place ?? []);
  const taken = [...known, ...placesOfMoney(money)];
  const number = findDocumentNumber(sheet, taken);
  const words = findWords(sheet, number ? [...taken, number] : taken);
  const code = bank ? draft.code('BANK', bank) : quoted(first?.control.account ?? '');
  draft.addRule('row', {
    table: 'register_rows',
    when: draft.when(sheet),
    columns: {
      bank: code,
      date: draft.date('DATE', date),
      number: draft.text('NUMBER', number),
      amount: draft.money('AMOUNT', money),
      status: voids && `if(${draft.condition('STATUS', voids)}, 'void', null)`,
      description: draft.text('DESCRIPTION', words),
    },
  });
  for (const { code: value, control, opening } of banks) {
    const isIts = value === null ? undefined : `${code} = ${quoted(value)}`;
    const isOwn = documents.company && `$company = ${quoted(control.company)}`;
    draft.addRule(`bank of account ${control.account}`, {
      table: 'bank_accounts',
      when: draft.when(sheet, isOwn, isIts),
      set: { account: control.account, ...(opening !== null && { opening: decimalText(opening) }) },
      columns: { bank: code },
    });
  }
  if (banks.every(({ isExact }) => isExact)) draft.confirmedBy.push('bank.ledger');
  const note = noteOn(sheet);
  const lines = traced && `${fraction(traced.matched, traced.tried)} rows are lines of the ledger`;
  const grounds = [...(lines ? [lines] : []), ...banks.map(describeBank)].join('; ');
  const unposted = 'the ledger leaves out the rows that have it';
  draft.evidence.push(
    note('bank register', describeFigure(sheet, money.figure), 'proved', grounds),
    note(
      'date',
      describeDate(sheet, date),
      lines ? 'proved' : 'assumed',
      lines ?? 'it reads as one',
    ),
    ...(bank
      ? [note('bank', describePlace(sheet, bank.place), 'proved', 'each value has an account')]
      : []),
    ...(voids
      ? [note('mark of a void row', describePlace(sheet, voids.place), 'assumed', unposted)]
      : []),
  );
}

function describeBank({ control, opening, isExact }: Bank): string {
  if (opening === null) return `no opening balance was found for account ${control.account}`;
  const outcome = isExact ? 'give' : 'do not give';
  return `from the ledger's opening balance, the rows ${outcome} the balance of account ${control.account}`;
}
