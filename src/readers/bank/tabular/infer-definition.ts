import { type Amount, parseAmount } from '../../../core/amount.js';
import { isZeroText } from '../../../core/decimal.js';
import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import type { Field } from '../../fields/field.js';
import type { SourceFile } from '../../source-file.js';
import type { Direction, StatementOptions } from '../statement.js';
import type { StatementLog } from '../statement-log.js';
import {
  amountColumnsByContent,
  type Columns,
  columnsByHeading,
  dateColumnByContent,
  descriptionColumnByContent,
  isDate,
  roughNumber,
  valuesIn,
} from './columns.js';
import type { Definition } from './definition.js';
import { type Cells, type Grid, notAStatement } from './grid.js';
import { currencyInHeading, directionOf, headingRank, labelOf } from './vocabulary.js';

interface Inference {
  readonly file: SourceFile;
  readonly grid: Grid;
  readonly columns: Columns;
  /** The rows that have a date. */
  readonly dated: readonly Cells[];
  readonly log: StatementLog;
}

/** The definition that an ordinary bank download would have been given by hand. */
export function inferDefinition(
  file: SourceFile,
  grid: Grid,
  options: StatementOptions,
  log: StatementLog,
): Definition {
  const columns = columnsByHeading(grid);
  const date = columns.get('date') ?? columns.get('valueDate') ?? dateColumnByContent(grid);
  if (date === undefined) throw notAStatement(file, 'none of its columns holds dates');
  columns.set('date', date);
  const dated = grid.rows.filter((cells) => isDate(cells[date] ?? ''));
  const inference = { file, grid, columns, dated, log };
  chooseAmounts(inference);
  const positive = chooseIndicator(inference, options.positive);
  if (!columns.has('description') && !columns.has('payee')) {
    const description = descriptionColumnByContent(grid, columns);
    if (description !== undefined) columns.set('description', description);
  }
  const amountHeading = grid.headings[columns.get('amount') ?? columns.get('debit') ?? -1];
  const currency = currencyInHeading(amountHeading ?? '') ?? undefined;
  dropDoubtfulColumns(inference, currency);
  const fields = [...columns].map(
    ([name, column]): Field => ({ ...grid.stream.columns?.[column], name, column: column + 1 }),
  );
  return {
    layout: { evidence: 'inferred', fields },
    settings: { positive, currency, account: accountIn(grid.preamble) },
    inferred: {
      opening: balanceIn(grid.preamble, 'opening'),
      closing: balanceIn(grid.preamble, 'closing'),
    },
  };
}

function chooseAmounts({ file, grid, columns, dated, log }: Inference): void {
  const hasPair = columns.has('debit') && columns.has('credit');
  const amounts = valuesIn(dated, columns.get('amount'));
  const isSigned = amounts.some((text) => roughNumber(text)?.startsWith('-'));
  if (hasPair && !isSigned) {
    columns.delete('amount');
    columns.delete('indicator');
    return;
  }
  columns.delete('debit');
  columns.delete('credit');
  if (columns.has('amount')) return;
  const [amount, balance] = amountColumnsByContent(grid, dated);
  if (amount === undefined || amount === columns.get('balance')) {
    const headings = listOf(grid.headings);
    throw notAStatement(file, `which of its columns (${headings}) hold the amounts cannot be told`);
  }
  columns.set('amount', amount);
  if (balance !== undefined) columns.set('balance', balance);
  log.warn(
    `No heading names the amount. Column ${amount + 1} alone has signed amounts, and was used.`,
  );
}

/** Finds the column that gives unsigned amounts their signs. Says so where signs run backward. */
function chooseIndicator(
  { file, grid, columns, dated, log }: Inference,
  given: Direction | undefined,
): Direction | undefined {
  const amount = columns.get('amount');
  if (amount === undefined) return given;
  if (valuesIn(dated, amount).some((text) => /(?:CR|D[RB])\.?$/i.test(text))) {
    columns.delete('indicator');
    return given;
  }
  const rows = dated.filter((cells) => !isZeroText(roughNumber(cells[amount] ?? '') ?? '0'));
  const negatives = rows.map((cells) => roughNumber(cells[amount] ?? '')?.startsWith('-') === true);
  const directionsIn = (column: number | undefined): (Direction | null)[] => {
    const marks = rows.map((cells) => cells[column ?? -1] ?? '');
    const hasW = marks.some((mark) => /^w$/i.test(mark));
    return marks.map((mark) => directionOf(mark, hasW));
  };
  const saysBoth = (column: number): boolean => {
    if (directionOf(rows[0]?.[column] ?? '', false) === null) return false;
    const found = new Set(directionsIn(column));
    return !found.has(null) && (found.size === 2 || column === columns.get('type'));
  };
  const indicator = columns.get('indicator') ?? [...grid.headings.keys()].find(saysBoth);
  if (negatives.includes(true) && negatives.includes(false)) {
    columns.delete('indicator');
    const directions = directionsIn(indicator);
    const isBackward = negatives.every(
      (is, row) => directions[row] === (is ? 'deposit' : 'withdrawal'),
    );
    if (given !== undefined || !isBackward) return given;
    log.warn('Debits are positive in this file, as on a card statement, so its signs were turned.');
    return 'withdrawal';
  }
  if (indicator !== undefined) columns.set('indicator', indicator);
  else if (given === undefined && !negatives.includes(true)) {
    const hasWithdrawals = directionsIn(columns.get('type')).includes('withdrawal');
    if (hasWithdrawals) throw unsignedAmounts(file.name, 'some of its types are withdrawals');
  }
  return given;
}

export function unsignedAmounts(fileName: string, evidence: string): TieoutError {
  return new TieoutError(
    'unsigned-amounts',
    `${fileName}: no amount has a sign, yet ${evidence}.`,
    'Give a --definition that lists the types that are deposits and withdrawals, or say what ' +
      'every line is with --positive deposit or --positive withdrawal.',
  );
}

/** A column headed "Account" or "Currency" is often the other party's. */
function dropDoubtfulColumns({ columns, dated }: Inference, currency: string | undefined): void {
  const accounts = valuesIn(dated, columns.get('account'));
  const runs = accounts.filter((account, row) => account !== accounts[row - 1]).length;
  const distinct = new Set(accounts).size;
  const isOwn =
    distinct === 1 ||
    (runs === distinct && runs * 2 <= accounts.length) ||
    distinct * 10 <= accounts.length;
  if (accounts.length < dated.length || !isOwn) {
    columns.delete('account');
    columns.delete('routing');
  }
  const currencies = valuesIn(dated, columns.get('currency'));
  const areCodes = currencies.every((text) => /^[A-Z]{3}$/.test(text));
  if (currency !== undefined || currencies.length < dated.length || !areCodes) {
    columns.delete('currency');
  }
  // Some banks head the running balance "Closing Balance".
  const closing = columns.get('closing');
  if (
    closing !== undefined &&
    new Set(valuesIn(dated, closing)).size > distinct + Number(distinct === 0)
  ) {
    if (!columns.has('balance')) columns.set('balance', closing);
    columns.delete('closing');
    columns.delete('opening');
  }
}

function accountIn(preamble: readonly Cells[]): string | undefined {
  for (const cells of preamble) {
    const [label = '', value = ''] = cells.join(':').split(/\s*:[\s:]*/);
    if (headingRank(label, 'account') !== null && /\d{4}/.test(value)) return value;
  }
  return undefined;
}

/** Only an amount with cents is taken, since it reads the same under either decimal mark. */
function balanceIn(preamble: readonly Cells[], label: 'opening' | 'closing'): Amount | null {
  const row = preamble.find((cells) => labelOf(cells[0] ?? '') === label);
  const text = row?.findLast((cell) => /^[^a-z]*[.,]\d\d\W*(?:[A-Z]{3})?$/i.test(cell));
  const number = text === undefined || text.length > 20 ? undefined : roughNumber(text);
  return number === undefined || number.length > 17 ? null : parseAmount(number);
}
