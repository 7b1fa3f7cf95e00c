/* The figures of the samples in Starr's manuals, as records. */
import { julian, type MapValues } from '../../../scripts/encoders/amos.js';

export const CHECKS: MapValues[] = [
  ['D', '1993090101', '01', 1000],
  ['D', '1993090201', '02', 2000],
  ['C', '0000001000', '05', -100],
  ['C', '0000001001', '06', -200],
  ['C', '0000001002', '10', -300],
  ['C', '0000001003', '20', -400],
  ['C', '0000001004', '30', -50],
].map(([TYPE, REF, day, AMOUNT], index) => ({
  ...{ ENTRY: `0000000${index + 1}`, ACCT: '102', TYPE, REF, AMOUNT, STATUS: 'O' },
  ...{ DATE: julian(`1993-09-${day}`), "SRC'SYS": 'C/R', OPR: 'Z', BATCH: index < 6 ? 1 : 2 },
}));

/** The manual prints no opening balance; 2,000.00 is the only one that its figures allow. */
export const CHECK_CONTROL: MapValues = {
  BATCH: 2,
  ENTRY: 7,
  "CASH'ACCT": '102',
  "STMT'CLOSE'DATE": julian('1993-09-30'),
  "STMT'CLOSE'BAL": 2000,
  "TRAN'OPEN'DATE": julian('1993-09-01'),
  "TRAN'OPEN'BAL": 2000,
  "TRAN'CLOSE'DATE": julian('1993-09-30'),
};

export function clock(start: string, end: string): MapValues {
  const [from, to] = [start.split(':'), end.split(':')];
  return { "START'HR": from[0], "START'MIN": from[1], "END'HR": to[0], "END'MIN": to[1] };
}

export const LABOR: MapValues[] = [
  ['08', '08:02', '12:00', '3.97'],
  ['08', '13:00', '17:00', '4.00'],
  ['09', '07:59', '12:00', '4.02'],
  ['09', '13:00', '17:00', '4.00'],
  ['10', '08:00', '11:50', '3.83'],
  ['11', '07:30', '12:10', '4.67'],
  ['11', '13:00', '17:15', '4.25'],
  ['12', '08:05', '12:00', '3.92'],
  ['12', '13:00', '16:55', '3.92'],
].map(([day, start = '', end = '', HOURS], index) => ({
  ...{ ENTRY: `000000${index + 13}`, DOC: '00000002', "EMP'KEY": 'MRT', TYPE: 1, HOURS },
  ...{ "PAY'RATE": 10, "POST'CODE": 1, DATE: julian(`1996-07-${day}`), DESC: 'SHOP WORK 1' },
  ...{ "EXP'ACCT": '50101', "BILL'ACCT": '30101', OPR: 'Z', BATCH: 2, ...clock(start, end) },
}));

export const PAID_LABOR: MapValues[] = LABOR.map((row) => ({ ...row, FLAG: 8 }));

export const LABOR_CONTROL: MapValues = { BATCH: 2, ENTRY: 21, DOC: 2, "ROUND'MIN": 0 };

export const PAYCHECK: MapValues = {
  KEY: 'MRT',
  "FROM'DATE": julian('1996-07-08'),
  "THRU'DATE": julian('1996-07-12'),
  HOURS: 36.58,
  EARN: 365.8,
};
