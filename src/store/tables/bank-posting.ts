import { DATED_COLUMNS, type TableDefinition } from '../table-definition.js';

const BANK = { type: 'text', required: true, about: "The bank account's code." } as const;
const NUMBER = { type: 'text', about: 'The check or deposit number.' } as const;

export const BANK_POSTING_TABLES = [
  {
    name: 'bank_journal_lines',
    about: 'Bank transactions that are not yet posted, and recurring ones, with their offsets.',
    businessKey: ['kind', 'entry', 'side', 'account'],
    columns: {
      kind: {
        type: 'text',
        required: true,
        values: ['unposted', 'recurring'],
        about: 'A recurring one is only a pattern to copy.',
      },
      entry: { type: 'text', required: true, about: 'The transaction that it is a line of.' },
      bank: BANK,
      side: {
        type: 'text',
        required: true,
        values: ['bank', 'offset'],
        about: "Whether it is the bank account's own line.",
      },
      type: { type: 'text', about: 'Such as check, deposit, transfer, adjustment, void or stop.' },
      number: NUMBER,
      date: { type: 'date', about: 'The date that it bears.' },
      account: { type: 'text', about: 'The ledger account.' },
      amount: { type: 'amount', required: true, about: 'A debit is positive.' },
      reference: { type: 'text', about: 'Any other number that it bears.' },
      description: { type: 'text', about: 'Free text.' },
    },
    indexes: [['kind', 'entry']],
  },
  {
    name: 'voided_checks',
    about: 'Checks that were posted and later voided.',
    businessKey: ['bank', 'date', 'number'],
    columns: {
      bank: BANK,
      ...DATED_COLUMNS,
      number: NUMBER,
      description: { type: 'text', about: 'The payee.' },
      amount: { type: 'amount', about: 'As it stood before the void; a payment is negative.' },
      remainder: { type: 'amount', required: true, about: 'What the register still holds.' },
      mark: {
        type: 'text',
        values: ['outstanding', 'cleared', 'reconciled'],
        about: 'How the register marks it.',
      },
      void_year: { type: 'integer', about: 'The fiscal year in which it was voided.' },
      void_period: { type: 'integer', about: 'The period in which it was voided.' },
    },
  },
  {
    name: 'register_balances',
    about: 'The balances above and below the rows of a printed register.',
    businessKey: ['bank', 'kind'],
    columns: {
      bank: BANK,
      kind: { type: 'text', required: true, values: ['forward', 'ending'], about: 'Which.' },
      amount: { type: 'amount', required: true, about: 'As printed.' },
    },
  },
] as const satisfies readonly TableDefinition[];
