import { sql } from 'kysely';
import { displayAmount } from '../../../core/amount.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import type { Check } from '../../check.js';
import { capitalised } from '../../wording.js';
import {
  auditRows,
  knownBitsRule,
  type RowKind,
  type RowRule,
  wholeSetting,
} from '../row-rules.js';

type Rule = RowRule<ModelSchema['register_rows']>;

const REGISTER_ROW: RowKind<'register_rows'> = {
  table: 'register_rows',
  nameOf: ({ type, number, date, bank }) =>
    capitalised([type ?? 'row', number, `of ${date} in bank ${bank}`].filter(Boolean).join(' ')),
  subjectOf: ({ bank, date, number }) => ({ bank, date, ...(number && { reference: number }) }),
};

const SIGN: Rule = {
  figure: 'sign',
  isBroken: sql`CASE WHEN status IS 'void' THEN NULL
    WHEN type = 'check' THEN amount > 0 WHEN type = 'deposit' THEN amount < 0 END`,
  fault: ({ type, amount }) =>
    `is for ${displayAmount(amount)}, but a ${type} is ${amount > 0n ? 'negative' : 'positive'}`,
};

export const BANK_FLAGS: Check = {
  name: 'bank.flags',
  title: "each register row's flag against its status, and its sign against its type",
  tables: ['register_rows'],
  appliesTo: (books) => books.setting('register-flags') !== null && books.has('register_rows'),
  run(books, audit) {
    auditRows(books, audit, REGISTER_ROW, [
      ...knownBitsRule(wholeSetting(books, 'register-flags')),
      ...reconciledRule(wholeSetting(books, 'register-reconciled-flag')),
      SIGN,
    ]);
  },
};

function reconciledRule(bit: number | null): Rule[] {
  if (bit === null) return [];
  const isBroken = sql`CASE WHEN flag IS NOT NULL
    THEN (flag & ${bit}) != 0 AND status = 'outstanding' END`;
  return [{ figure: 'status', isBroken, fault: () => 'is flagged as reconciled, but is open' }];
}
