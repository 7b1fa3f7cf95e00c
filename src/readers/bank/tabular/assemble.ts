import { absolute } from '../../../core/amount.js';
import { emptyStatement, type Statement } from '../statement.js';
import { nameOf, type StatementLog } from '../statement-log.js';
import type { Definition } from './definition.js';
import { unsignedAmounts } from './infer-definition.js';
import type { TableRow } from './rows.js';
import { type BalanceStep, followBalances } from './running-balance.js';
import { balanceOf, type Signer } from './signs.js';

interface Assembly {
  readonly fileName: string;
  readonly definition: Definition;
  readonly signer: Signer;
  readonly log: StatementLog;
}

/** One statement for each account and currency. A row that names neither goes with the one above. */
export function assembleStatements(rows: readonly TableRow[], assembly: Assembly): void {
  const groups = new Map<string, TableRow[]>();
  let account = rows.find((row) => row.account !== null)?.account;
  let currency = rows.find((row) => row.currency !== null)?.currency;
  for (const row of rows) {
    account = row.account ?? account;
    currency = row.currency ?? currency;
    const key = JSON.stringify([account, currency]);
    if (groups.get(key)?.push(row) === undefined) groups.set(key, [row]);
  }
  for (const group of groups.size === 0 ? [[]] : groups.values()) {
    assemble(group, groups.size <= 1, assembly);
  }
}

function assemble(rows: readonly TableRow[], isOnly: boolean, assembly: Assembly): void {
  const { definition, signer, log } = assembly;
  const first = <Value>(pick: (row: TableRow) => Value | null): Value | null =>
    rows.map(pick).find((value) => value !== null) ?? null;
  const statement: Statement = {
    ...emptyStatement(rows[0]?.source ?? { file: assembly.fileName, record: 1, offset: 0 }),
    account: first((row) => row.account) ?? definition.settings.account ?? null,
    routing: first((row) => row.routing),
    currency: first((row) => row.currency) ?? definition.settings.currency ?? null,
  };
  log.statements.push(statement);
  const steps: BalanceStep[] = [];
  for (const row of rows) {
    const { kind, date, description, source } = row;
    if (date !== null && date > (statement.date ?? '')) statement.date = date;
    if (kind === 'opening' || kind === 'closing' || date === null) continue;
    const amount = signer(row);
    if (typeof amount === 'string') log.reject(source, amount);
    else {
      const line = { date, amount, description, ...row.facts, source };
      statement.lines.push(line);
      steps.push({ line, balance: balanceOf(row.amounts.balance) });
    }
  }
  const above = isOnly ? definition.inferred : undefined;
  statement.opening = statedBalance(rows, 'opening', signer) ?? above?.opening ?? null;
  statement.closing = statedBalance(rows, 'closing', signer) ?? above?.closing ?? null;
  checkRunningBalance(statement, steps, assembly);
  log.checkBalance(statement);
}

/** From a row of its own, or a column that repeats it. Of several, the outermost by date. */
function statedBalance(
  rows: readonly TableRow[],
  kind: 'opening' | 'closing',
  signer: Signer,
): bigint | null {
  const stated = rows.filter((row) => row.kind === kind || row.amounts[kind]);
  const isNewestFirst = (stated[0]?.date ?? '') > (stated.at(-1)?.date ?? '');
  const row = stated.at(isNewestFirst === (kind === 'closing') ? 0 : -1);
  if (row === undefined) return null;
  const { amount, debit, credit, balance } = row.amounts;
  const own = balanceOf(row.amounts[kind] ?? balance);
  if (own !== null || !(amount ?? debit ?? credit)) return own;
  const signed = signer(row);
  return typeof signed === 'string' ? null : signed;
}

function checkRunningBalance(
  statement: Statement,
  steps: readonly BalanceStep[],
  { definition, log, fileName }: Assembly,
): void {
  let run = followBalances(steps);
  if (
    run.agreeing === 0 &&
    run.breaks.length > 0 &&
    definition.settings.positive === 'withdrawal'
  ) {
    // A card's balance is what is owed.
    run = followBalances(
      steps.map(({ line, balance }) => ({ line, balance: balance && -balance })),
    );
  }
  const isInferred = definition.inferred !== undefined;
  const isUnsigned = steps.length > 1 && steps.every(({ line }) => line.amount >= 0n);
  if (isInferred && isUnsigned && definition.settings.positive === undefined) {
    const falls = run.breaks.some(
      ({ line, stated, recomputed }) => absolute(recomputed - stated) === line.amount * 2n,
    );
    if (falls) throw unsignedAmounts(fileName, 'the balance falls by some of them');
    if (run.agreeing === 0) {
      log.warn('Every line was read as a deposit. If none is, give --positive withdrawal.');
    }
  }
  if (isInferred && run.agreeing < run.breaks.length) {
    log.warn(
      `The balance column of ${nameOf(statement)} does not follow the amounts, and was not used.`,
    );
    return;
  }
  for (const { line, ...figures } of run.breaks) {
    log.compare(`The running balance on ${line.date}`, figures, line.source, 'statement.balance');
  }
  statement.closing ??= run.closing;
}
