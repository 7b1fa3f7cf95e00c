import { DATED_COLUMNS, type TableDefinition } from '../table-definition.js';

const BANK = { type: 'text', required: true, about: "The bank account's code." } as const;

export const BANK_TABLES = [
  {
    name: 'bank_accounts',
    about: 'Bank and card accounts.',
    isMaster: true,
    businessKey: ['bank'],
    columns: {
      bank: BANK,
      name: { type: 'text', about: 'Its name.' },
      kind: {
        type: 'text',
        required: true,
        values: ['bank', 'card'],
        fallback: 'bank',
        about: 'Which.',
      },
      number: { type: 'text', isAccountNumber: true, about: "The bank's number for it." },
      routing: { type: 'text', about: "The bank's routing number or sort code." },
      account: { type: 'text', about: 'Its ledger account.' },
      opening: { type: 'amount', about: 'The book balance before the first row of the register.' },
      opening_date: { type: 'date', about: 'Rows before it are part of the opening balance.' },
      closing_date: { type: 'date', about: 'Rows after it are left for the next statement.' },
      book_balance: { type: 'amount', about: 'After the last posted row, where it is stored.' },
      statement_date: { type: 'date', about: 'Of the latest statement.' },
      statement_balance: { type: 'amount', about: 'On that statement.' },
    },
  },
  {
    name: 'register_rows',
    about: 'Checks, deposits and other movements of a bank account.',
    businessKey: ['bank', 'date', 'number'],
    columns: {
      bank: BANK,
      ...DATED_COLUMNS,
      number: { type: 'text', about: 'The check or deposit number.' },
      type: { type: 'text', about: 'Such as check, deposit, transfer or adjustment.' },
      amount: { type: 'amount', required: true, about: 'A deposit is positive.' },
      status: {
        type: 'text',
        values: ['unposted', 'outstanding', 'stopped', 'cleared', 'reconciled', 'void'],
        about: 'Void and unposted rows are in no balance; a stopped one is still outstanding.',
      },
      reference: { type: 'text', about: 'Any other number that it bears.' },
      description: { type: 'text', about: 'The payee, or free text.' },
      party: { type: 'text', about: 'The customer or vendor.' },
      journal: { type: 'text', about: 'The module that wrote it.' },
      entry: { type: 'integer', about: 'Its serial number, where the register numbers its rows.' },
      batch: { type: 'integer', about: 'The batch that it was entered in.' },
      flag: { type: 'integer', about: "The system's own status bits." },
    },
    indexes: [['bank', 'date']],
  },
  {
    name: 'bank_summaries',
    about: 'Reconciliations as the old system printed them.',
    isMaster: true,
    businessKey: ['bank', 'statement_date'],
    columns: {
      bank: BANK,
      statement_date: { type: 'date', required: true, about: 'Of the statement.' },
      first_day: { type: 'date', about: 'Of the rows that it covers.' },
      last_day: { type: 'date', about: 'Of the rows that it covers.' },
      statement_balance: { type: 'amount', about: 'On the statement.' },
      ending_balance: { type: 'amount', about: 'With the outstanding rows added.' },
    },
  },
] as const satisfies readonly TableDefinition[];
