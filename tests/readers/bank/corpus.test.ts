import { expect, it } from 'vitest';
import { parseAmount } from '../../../src/core/amount.js';
import { tieout } from '../../support/cli.js';
import { corpusExpected, corpusPath, describeWith } from '../../support/outside.js';
import { scratchFile } from '../../support/scratch.js';

const STATEMENT_REPORTS = /^(?:02|04|06|07|12|13)-/;

function sumOf(transactions) {
  return transactions.reduce((sum, { amount }) => sum + parseAmount(amount), 0n);
}

/** The corpus's description of a CSV file, as a definition of ours. */
function definitionOf(layout) {
  const columns = {
    date: layout.dateColumn,
    description: layout.descriptionColumn,
    amount: layout.amountColumn,
    debit: layout.withdrawalColumn,
    credit: layout.depositColumn,
    balance: layout.balanceColumn,
    indicator: layout.signColumn,
    only: layout.only?.column,
  };
  const definition = {
    encoding: layout.encoding,
    container: {
      type: 'delimited',
      delimiter: layout.delimiter,
      skipRows: layout.skipLines,
      header: false,
    },
    fields: Object.entries(columns).flatMap(([name, column]) => (column ? { name, column } : [])),
    types: layout.only && [
      { name: 'transaction', when: { only: [layout.only.equals] } },
      { name: 'skip', when: {} },
    ],
  };
  const order = { d: 'dmy', m: 'mdy', Y: 'ymd' }[layout.dateFormat[1]];
  const path = scratchFile('definition.yaml', JSON.stringify(definition));
  return ['--definition', path, '--date-order', order];
}

function expectStatement(statement, expected) {
  for (const key of ['account', 'currency', 'opening', 'closing']) {
    if (key in expected) expect(statement[key], key).toBe(expected[key]);
  }
}

function expectFigures(result, expected) {
  const { valid, statements } = result.json();
  expect({ valid, status: result.status }).toEqual({
    valid: expected.valid,
    status: expected.valid ? 0 : 1,
  });
  const lines = statements.flatMap((statement) => statement.transactions);
  const dates = lines.map((line) => line.date);
  const found = {
    accounts: new Set(statements.map((statement) => statement.account)).size,
    statements: statements.length,
    transactions: lines.length,
    closings: statements.map((statement) => statement.closing),
    details: lines.flatMap((line) => line.details ?? []).length,
    descriptions: lines.map((line) => line.description),
    amounts: lines.map((line) => line.amount),
    entryDates: dates,
    valueDates: lines.map((line) => line.valueDate),
    firstDate: dates.toSorted()[0],
    lastDate: dates.toSorted().at(-1),
  };
  for (const key of Object.keys(found)) {
    if (key in expected) expect(found[key], key).toEqual(expected[key]);
  }
  if ('sum' in expected) expect(sumOf(lines)).toBe(parseAmount(expected.sum));
  for (const [index, each] of expected.perStatement?.entries() ?? []) {
    expectStatement(statements[index], each);
    expect(statements[index].transactions).toHaveLength(each.transactions);
    expect(sumOf(statements[index].transactions)).toBe(parseAmount(each.sum));
  }
  return statements;
}

describeWith(['corpus'], 'real statements', () => {
  for (const folder of ['bai2', 'ofx', 'mt940', 'camt053', 'bank-csv', 'reports']) {
    for (const expected of corpusExpected(folder)) {
      const { file, layout } = expected;
      if (folder === 'reports' && !STATEMENT_REPORTS.test(file)) continue;
      const read = (...flags) =>
        tieout('bank', 'read', corpusPath(folder, file), '--json', ...flags);

      it(`${folder}/${file}`, async () => {
        let result = await read();
        if (file === 'no-heading.csv') {
          expect(result.json().error.code).toBe('needs-definition');
          return;
        }
        if (file === 'single-row-with-balance.csv') {
          expect(result.json().error.hint).toContain('--date-order');
          result = await read('--date-order', 'dmy');
        }
        expectStatement(expectFigures(result, expected)[0] ?? {}, expected);
      });

      if (folder !== 'bank-csv') continue;
      it(`${folder}/${file} by a definition`, async () => {
        expectFigures(await read(...definitionOf(layout)), expected);
      });
    }
  }
});
