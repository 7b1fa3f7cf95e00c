import { countOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Books } from '../../books.js';
import type { Audit, Check } from '../../check.js';
import { explainFigures } from '../../explain/arithmetic.js';
import { statedAgainst } from '../../wording.js';

type ListedCheck = ModelSchema['listed_checks'];

export const BANK_CHECK_LIST: Check = {
  name: 'bank.check-list',
  title: "the printed list's marks against its numbers, and its checks against the register",
  tables: ['listed_checks', 'register_rows'],
  appliesTo: (books) => books.has('listed_checks'),
  run(books, audit) {
    const all = query.selectFrom('listed_checks').selectAll().where('company', '=', books.company);
    const checks = books.store.all(all.orderBy('bank').orderBy('number'));
    for (const [index, check] of checks.entries()) {
      const previous = checks[index - 1];
      if (previous?.bank === check.bank) compareMark(previous, check, audit);
    }
    // Without exported transactions, the register was made from this very list.
    if (books.has('bank_transactions')) compareAmounts(books, checks, audit);
    else audit.cannotVerify('there is no other register to compare the amounts with');
  },
};

function compareMark(previous: ListedCheck, check: ListedCheck, audit: Audit): void {
  const { bank, number, follows } = check;
  const fault = markFault(number - previous.number, follows === 'gap');
  audit.counted(1);
  if (fault === null) return;
  audit.differ({
    subject: { bank, reference: String(number), figure: 'gap' },
    message: `Bank ${bank}: check ${number} ${fault}.`,
    sources: () => [check, previous],
  });
}

function markFault(step: bigint, isMarked: boolean): string | null {
  if (step === 0n) return 'is listed twice';
  if (step === 1n) return isMarked ? 'is marked as following a gap, and there is none' : null;
  return isMarked ? null : `follows ${countOf(step - 1n, 'missing number')}, and is not marked so`;
}

function compareAmounts(books: Books, checks: readonly ListedCheck[], audit: Audit): void {
  const written = query
    .selectFrom('register_rows')
    .select(['bank', 'number', 'amount', 'file_id', 'record', 'offset'])
    .where('company', '=', books.company)
    .where('type', '=', 'check');
  const rows = new Map(books.store.all(written).map((row) => [`${row.bank} ${row.number}`, row]));
  let absent = 0;
  for (const check of checks.filter(({ status }) => status !== 'void')) {
    const { bank, number, amount } = check;
    const row = rows.get(`${bank} ${number}`);
    if (row === undefined) absent += 1;
    if (row === undefined || audit.agrees(amount, -row.amount)) continue;
    audit.differ({
      subject: { bank, reference: String(number), figure: 'amount' },
      stated: amount,
      recomputed: -row.amount,
      message: `Bank ${bank}: check ${number} ${statedAgainst(amount, 'the register has', -row.amount)}`,
      sources: () => [check, row],
      explain: () => explainFigures(amount, -row.amount),
    });
  }
  if (absent > 0) audit.cannotVerify(`the register lacks ${countOf(absent, 'listed check')}`);
}
