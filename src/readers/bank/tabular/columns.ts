import type { DecimalText } from '../../../core/decimal.js';
import { tryWrittenDate } from '../../fields/written-date.js';
import { tryWrittenNumber } from '../../fields/written-number.js';
import type { Role } from './definition.js';
import type { Cells, Grid } from './grid.js';
import { currencyInHeading, headingRank } from './vocabulary.js';

/** Each role's column, from 0. */
export type Columns = Map<Role, number>;

const PLAIN_ROLES: readonly Role[] = [
  'description',
  'payee',
  'memo',
  'number',
  'reference',
  'id',
  'type',
  'status',
  'account',
  'routing',
  'currency',
];

const SPREADSHEET_DAY = /^[2-5]\d{4}(?:\.\d+)?$/;

export function isDate(text: string): boolean {
  const date = tryWrittenDate(text, 'mdy') ?? tryWrittenDate(text, 'dmy');
  return (date ?? tryWrittenDate(text, 'ymd')) !== undefined || SPREADSHEET_DAY.test(text);
}

/** Good for its sign and for being a number; the decimal mark is settled later. */
export function roughNumber(text: string): DecimalText | undefined {
  return tryWrittenNumber(text, '.') ?? tryWrittenNumber(text, ',');
}

export function valuesIn(rows: readonly Cells[], column: number | undefined): string[] {
  return rows.map((cells) => cells[column ?? -1] ?? '').filter((cell) => cell !== '');
}

/** Enough to tell what a column holds. How it is written is decided from all of it. */
const ROWS_JUDGED = 500;

/** A heading is believed only where the values bear it out: "Valuta" is a date, or a currency. */
export function columnsByHeading({ headings, rows }: Grid): Columns {
  const sample = rows.slice(0, ROWS_JUDGED);
  const columns: Columns = new Map();
  const assign = (role: Role, fits: (text: string) => boolean): void => {
    const taken = new Set(columns.values());
    const [best] = headings
      .map((heading, column) => ({ column, rank: rankOf(heading, role) }))
      .filter(({ column, rank }) => Number.isFinite(rank) && !taken.has(column))
      .filter(({ column }) => {
        const values = valuesIn(sample, column);
        return values.length === 0 || values.filter(fits).length * 3 >= values.length;
      })
      .map((each) => ({ ...each, isEmpty: Number(valuesIn(sample, each.column).length === 0) }))
      .sort((left, right) => left.isEmpty - right.isEmpty || left.rank - right.rank);
    if (best !== undefined) columns.set(role, best.column);
  };
  const isAmount = (text: string): boolean => /\d/.test(text) && roughNumber(text) !== undefined;
  const isAmountOrDash = (text: string): boolean => roughNumber(text) !== undefined;
  assign('date', isDate);
  assign('valueDate', isDate);
  assign('amount', isAmount);
  for (const role of ['debit', 'credit', 'balance', 'opening', 'closing'] as const) {
    assign(role, isAmountOrDash);
  }
  assign('indicator', (text) => !/\d/.test(text));
  for (const role of PLAIN_ROLES) assign(role, () => true);
  return columns;
}

/** Of "Amount" and "Amount in EUR", the second is in the account's own currency. */
function rankOf(heading: string, role: Role): number {
  const rank = headingRank(heading, role) ?? Number.POSITIVE_INFINITY;
  return role === 'amount' && currencyInHeading(heading) !== null ? rank - 0.5 : rank;
}

/** The first column that is dates nearly throughout. Bare digits could be anything, and do not count. */
export function dateColumnByContent({ headings, rows }: Grid): number | undefined {
  const sample = rows.slice(0, ROWS_JUDGED);
  const isPlainDate = (text: string): boolean => !/^\d{5,6}(?:\.\d+)?$/.test(text) && isDate(text);
  return [...headings.keys()].find(
    (column) => valuesIn(sample, column).filter(isPlainDate).length > sample.length * 0.7,
  );
}

/**
 * The one column that has a number with cents on every row, some of them negative. Of two, the
 * second must be the first one's running balance.
 */
export function amountColumnsByContent(grid: Grid, dated: readonly Cells[]): number[] {
  const candidates = [...grid.headings.keys()].filter((column) => {
    const values = valuesIn(dated, column);
    const hasCents = values.some((text) => /[.,]\d\d?\D*$/.test(text));
    return hasCents && values.every((text) => roughNumber(text) !== undefined);
  });
  const [amount, balance, third] = candidates;
  const amounts = valuesIn(dated, amount);
  const isSigned = amounts.some((text) => roughNumber(text)?.startsWith('-'));
  if (!isSigned || amounts.length < dated.length || third !== undefined) return [];
  return balance === undefined || runsWith(amounts, valuesIn(dated, balance)) ? candidates : [];
}

function runsWith(amounts: readonly string[], balances: readonly string[]): boolean {
  const cents = (text: string = ''): bigint => {
    const [whole = '0', fraction = ''] = (roughNumber(text) ?? '0').split('.');
    return BigInt(whole + fraction.padEnd(2, '0'));
  };
  const step = cents(balances[1]) - cents(balances[0]);
  return balances.length > 1 && (step === cents(amounts[1]) || -step === cents(amounts[0]));
}

/** The column with the most letters. */
export function descriptionColumnByContent(grid: Grid, columns: Columns): number | undefined {
  const sample = grid.rows.slice(0, ROWS_JUDGED);
  const taken = new Set(columns.values());
  const letters = grid.headings.map((_, column) =>
    taken.has(column) ? 0 : valuesIn(sample, column).join('').replace(/\P{L}/gu, '').length,
  );
  const most = Math.max(0, ...letters);
  return most === 0 ? undefined : letters.indexOf(most);
}
