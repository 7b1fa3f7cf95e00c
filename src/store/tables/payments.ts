import type { TableDefinition } from '../table-definition.js';

const SIDE = {
  type: 'text',
  required: true,
  values: ['credit', 'debit'],
  fallback: 'credit',
  about: 'A credit pays the party, and a debit collects from it.',
} as const;

const BANK_DETAILS = {
  routing: { type: 'text', about: "The routing number or sort code of the party's bank." },
  account_number: { type: 'text', isAccountNumber: true, about: "The party's bank account." },
  account_type: {
    type: 'text',
    values: ['checking', 'savings', 'ledger', 'loan'],
    about: 'Checking unless given.',
  },
} as const;

const SCHEDULED_DOCUMENT = {
  party: { type: 'text', required: true, about: "The customer's code." },
  document: { type: 'text', required: true, about: 'The invoice that is paid in instalments.' },
} as const;

export const PAYMENT_TABLES = [
  {
    name: 'payments',
    about: 'Electronic payments and collections as the books list them.',
    businessKey: ['batch', 'date', 'party', 'number'],
    columns: {
      batch: { type: 'text', required: true, about: 'The run that it belongs to.' },
      date: { type: 'date', required: true, about: 'When the money is to move.' },
      side: SIDE,
      party: { type: 'text', about: 'The employee, vendor or customer.' },
      name: { type: 'text', about: "The party's name." },
      amount: { type: 'amount', required: true, about: 'Positive on either side.' },
      status: {
        type: 'text',
        required: true,
        values: ['live', 'unposted', 'void', 'prenote'],
        fallback: 'live',
        about: 'An unposted one is not yet in the ledger. A void one was posted with its batch.',
      },
      method: {
        type: 'text',
        required: true,
        values: ['electronic', 'other'],
        fallback: 'electronic',
        about: 'Only an electronic one goes in a bank file.',
      },
      ...BANK_DETAILS,
      number: { type: 'text', about: 'Its check or receipt number.' },
      document: { type: 'text', about: 'The invoice that it settles.' },
      description: { type: 'text', about: "Its batch's description." },
      entry_class: { type: 'text', about: 'Such as PPD or CCD.' },
      remittance: { type: 'text', about: 'Text that goes with it to the party.' },
      currency: { type: 'text', about: 'Its currency.' },
      bank: { type: 'text', about: "The code of the company's own bank account." },
      account: { type: 'text', about: "The cash account in the ledger; its bank's unless given." },
      reference: { type: 'text', about: "What its batch's journal lines or register row bear." },
    },
    indexes: [['batch', 'date']],
  },
  {
    name: 'payment_reversals',
    about: 'Payments that were taken back out of the ledger after something went wrong.',
    businessKey: ['batch', 'original_batch', 'party'],
    columns: {
      batch: { type: 'text', required: true, about: 'The run that reversed it.' },
      date: { type: 'date', required: true, about: 'When it was reversed.' },
      original_batch: { type: 'text', required: true, about: 'The run that made the payment.' },
      party: { type: 'text', required: true, about: 'Whose payment it was.' },
      amount: { type: 'amount', required: true, about: 'As positive as the payment.' },
    },
  },
  {
    name: 'sent_payments',
    about: 'The entries of the files that went to the bank.',
    businessKey: ['file', 'batch', 'trace'],
    columns: {
      file: { type: 'text', required: true, about: "The file's name." },
      created: { type: 'date', about: 'When the file was made.' },
      batch: { type: 'text', required: true, fallback: '1', about: 'Its number in the file.' },
      description: { type: 'text', about: "Its batch's description." },
      date: { type: 'date', about: 'When the money is to move.' },
      side: SIDE,
      purpose: {
        type: 'text',
        required: true,
        values: ['live', 'prenote', 'zero-dollar', 'return', 'offset'],
        fallback: 'live',
        about: "An offset is the company's own side of its batch.",
      },
      party: { type: 'text', about: 'The id that it bears.' },
      name: { type: 'text', about: 'The name that it bears.' },
      amount: { type: 'amount', required: true, about: 'Positive on either side.' },
      ...BANK_DETAILS,
      trace: { type: 'text', about: 'Its trace or payment number.' },
    },
    indexes: [['file_id', 'batch']],
  },
  {
    name: 'stated_payment_totals',
    about: 'What the old system printed of each batch that it put in a bank file.',
    businessKey: ['file', 'batch'],
    columns: {
      file: { type: 'text', required: true, about: "The file's name." },
      batch: { type: 'text', required: true, about: 'Its number in the books.' },
      description: { type: 'text', about: 'Its description.' },
      debits: { type: 'amount', required: true, about: 'Any offset is included.' },
      credits: { type: 'amount', required: true, about: 'Any offset is included.' },
      entries: { type: 'integer', required: true, about: 'How many.' },
    },
  },
  {
    name: 'mandates',
    about: 'The bank accounts from which customers may be debited.',
    isMaster: true,
    businessKey: ['party'],
    columns: { party: SCHEDULED_DOCUMENT.party, ...BANK_DETAILS },
  },
  {
    name: 'schedules',
    about: 'The terms on which an invoice is paid in instalments.',
    isMaster: true,
    businessKey: ['party', 'document'],
    columns: {
      ...SCHEDULED_DOCUMENT,
      net: { type: 'amount', required: true, about: "The invoice's amount before tax." },
      tax: { type: 'amount', required: true, fallback: '0', about: 'Its tax.' },
      instalments: { type: 'integer', required: true, about: 'How many equal shares.' },
      frequency: {
        type: 'text',
        required: true,
        values: ['monthly', 'quarterly', 'annual', 'lease'],
        about: 'A lease is monthly, and takes three shares at first.',
      },
      first_date: { type: 'date', required: true, about: 'When the first falls due.' },
      status: {
        type: 'text',
        required: true,
        values: ['active', 'held'],
        fallback: 'active',
        about: 'Nothing is collected from a held one.',
      },
    },
  },
  {
    name: 'schedule_lines',
    about: 'Each instalment as the old system stored it.',
    businessKey: ['party', 'document', 'date'],
    columns: {
      ...SCHEDULED_DOCUMENT,
      date: { type: 'date', required: true, about: 'When it falls due.' },
      net: { type: 'amount', required: true, about: 'Before tax.' },
      tax: { type: 'amount', required: true, fallback: '0', about: 'Its tax.' },
      amount: { type: 'amount', required: true, about: 'The instalment.' },
      allocated: { type: 'amount', required: true, fallback: '0', about: 'What has been paid.' },
      receipt: { type: 'text', about: 'The receipt or credit that paid it.' },
    },
    indexes: [['party', 'document']],
  },
] as const satisfies readonly TableDefinition[];
