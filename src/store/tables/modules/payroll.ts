import type { TableDefinition } from '../../table-definition.js';

const EMPLOYEE = { type: 'text', required: true, about: "The employee's code." } as const;

const CHECK_COLUMNS = {
  employee: EMPLOYEE,
  document: { type: 'text', required: true, about: 'The check number.' },
  date: { type: 'date', required: true, about: 'The day that it was paid.' },
  status: {
    type: 'text',
    required: true,
    values: ['paid', 'void'],
    fallback: 'paid',
    about: 'A void check is in no total.',
  },
} as const;

export const PAYROLL_TABLES = [
  {
    name: 'employees',
    about: 'The people on the payroll.',
    isMaster: true,
    businessKey: ['employee'],
    columns: {
      employee: EMPLOYEE,
      name: { type: 'text', about: 'In full.' },
      division: { type: 'text', about: 'Whose tax settings apply.' },
      pay_type: { type: 'text', about: 'Such as hourly or salary.' },
      rate: { type: 'amount', about: 'Of regular pay.' },
      account: { type: 'text', about: 'The expense account.' },
    },
  },
  {
    name: 'paychecks',
    about: 'Pay history.',
    businessKey: ['employee', 'document', 'date'],
    columns: {
      ...CHECK_COLUMNS,
      hours: { type: 'amount', about: 'Of all kinds.' },
      gross: { type: 'amount', required: true, about: 'Without tips and meals.' },
      net: { type: 'amount', required: true, about: 'The amount of the check.' },
    },
    indexes: [['employee', 'date']],
  },
  {
    name: 'paycheck_amounts',
    about: 'The earnings and deductions on each paycheck.',
    businessKey: ['employee', 'document', 'date', 'figure'],
    columns: {
      ...CHECK_COLUMNS,
      kind: {
        type: 'text',
        required: true,
        values: ['earning', 'deduction', 'memo'],
        about: 'A memo, such as tips, is taxed but changes neither gross nor net pay.',
      },
      figure: { type: 'text', required: true, about: "As the employee's totals name it." },
      amount: { type: 'amount', required: true, about: 'A negative deduction is a repayment.' },
    },
    indexes: [['employee', 'date']],
  },
  {
    name: 'payroll_liabilities',
    about: 'Taxes and deductions that have not yet been moved to payables.',
    businessKey: ['division', 'figure'],
    columns: {
      division: { type: 'text', about: 'The group of employees.' },
      figure: { type: 'text', required: true, about: 'Which tax or deduction.' },
      account: { type: 'text', about: 'The liability account.' },
      outstanding: { type: 'amount', required: true, about: 'What is owed is positive.' },
    },
  },
] as const satisfies readonly TableDefinition[];
