import type { Check } from '../../check.js';
import type { Expression } from './figures.js';
import { type Footing, footingCheck } from './footing.js';
import { joinSpans, SPAN, totalsOverDays, unlessHistoryIsShort } from './history.js';
import { ledgerControlCheck } from './ledger-control.js';

const CHECK_KEY = ['employee', 'document', 'date'];

function onPaycheck(figure: string, stated: Expression, kind: 'earning' | 'deduction'): Footing {
  return {
    stated: { table: 'paychecks', key: CHECK_KEY, amount: stated },
    detail: {
      table: 'paycheck_amounts',
      where: `kind = '${kind}'`,
      key: CHECK_KEY,
      amount: 'amount',
    },
    lacking: `the paychecks' ${kind}s are not listed`,
    describe: ([employee, document]) => `Paycheck ${document} of employee ${employee}: ${figure}`,
    against: `its ${kind}s are`,
    subject: ([key, document, date]) => ({ key, document, date, figure }),
  };
}

const PAYCHECKS = footingCheck(
  { name: 'payroll.checks', title: "each paycheck's gross and net pay against its amounts" },
  [
    onPaycheck('gross pay', 'gross', 'earning'),
    onPaycheck('gross less net pay', 'gross - net', 'deduction'),
  ],
);

const EMPLOYEE_TOTALS = footingCheck(
  {
    name: 'payroll.totals',
    title: "each employee's quarter and year against the paychecks",
    provesBalances: true,
  },
  [
    {
      stated: totalsOverDays('employee'),
      detail: {
        table: 'paycheck_amounts',
        join: joinSpans('employee'),
        where: "status = 'paid'",
        key: ['employee', SPAN, 'figure'],
        amount: 'amount',
      },
      lacking: 'there is no pay history',
      describe: ([employee, days, figure]) => `Employee ${employee}: ${figure} from ${days}`,
      against: 'the paychecks give',
      subject: ([key, days, figure]) => ({ key, figure: `${figure}, ${days}` }),
      excuse: unlessHistoryIsShort({ table: 'paychecks' }),
      caveat: 'Amounts typed in for a new employee, or a year not yet cleared, have this effect.',
    },
  ],
);

const PAYROLL_CONTROL = ledgerControlCheck({
  name: 'payroll.control',
  title: 'payroll taxes and deductions outstanding against their liability accounts',
  provesBalances: true,
  role: 'payroll-liabilities',
  side: 'credit',
  detail: { table: 'payroll_liabilities', key: ['account'], amount: 'outstanding' },
  against: 'what payroll has outstanding is',
  caveat: 'An opening balance that was entered only in the ledger has this effect.',
});

export const PAYROLL_CHECKS: readonly Check[] = [PAYCHECKS, EMPLOYEE_TOTALS, PAYROLL_CONTROL];
