import Sqlite from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { verify } from '../../src/index.js';
import { checkOf, converted, findingsOf, lines, seededBooks, TINY } from '../support/books.js';

function changed(files: Record<string, string>, name: string, from: string | RegExp, to: string) {
  const text = files[name]?.replace(from, to) ?? '';
  expect(text).not.toBe(files[name]);
  return { ...files, [name]: text };
}

describe('each check names its fault', () => {
  it('gl.trial-balance', async () => {
    const books = await converted(changed(TINY, 'balances.csv', '3000,-500', '3000,500'));
    expect(findingsOf(books, 'gl.trial-balance')).toMatchObject([
      { difference: '1000.00', explanationKind: 'sign' },
    ]);
  });

  it('gl.accounts', async () => {
    const books = await converted(changed(TINY, 'accounts.csv', '4000,', '4001,'));
    expect(books.findings).toMatchObject([{ check: 'gl.accounts', account: '4000', count: 1 }]);
  });

  it('gl.year-end', async () => {
    const { files } = seededBooks(1);
    const books = await converted(
      changed(files, 'balances.csv', '1500,2010,,96000', '1500,2010,,95000'),
    );
    expect(findingsOf(books, 'gl.year-end')).toMatchObject([
      { account: '1500', year: 2010, difference: '-1000.00' },
    ]);
  });

  it('ar.control', async () => {
    const books = await converted(changed(TINY, 'receivables.csv', ',100.00', ',90.00'));
    expect(books.findings).toMatchObject([{ check: 'ar.control', difference: '10.00' }]);
  });

  it('bank.reconciliation and bank.ledger', async () => {
    const { files } = seededBooks(1);
    const row = 'CHECK,2009-06-01,9999,check,Stray,-77.13,reconciled\r\n';
    const books = await converted({ ...files, 'register.csv': files['register.csv'] + row });
    expect(books.findings).toMatchObject([
      { check: 'bank.reconciliation', difference: '-77.13', explanationKind: 'one-row' },
      { check: 'bank.ledger', account: '1010', difference: '77.13' },
    ]);
  });

  it('records.accounted, where the database is changed afterwards', async () => {
    const { db } = await converted(TINY);
    const database = new Sqlite(db);
    database.exec("UPDATE journal_lines SET amount = amount + 100 WHERE account = '3000'");
    database.close();
    const outcome = await verify(db);
    expect(checkOf(outcome, 'records.accounted')?.status).toBe('differs');
    expect(findingsOf(outcome, 'gl.balances')).toMatchObject([{ cause: 'conversion' }]);
  });
});

describe('documents and payments, mapped by a site', () => {
  const profile = `
extends: generic
roles: { sales: ['4000'] }
posting:
  invoice:
    by: [reference]
    lines:
      - { part: total, side: debit, role: receivables }
      - { part: total, side: credit, role: sales }
files:
  receivables:
    rows:
      total:
        table: document_parts
        set: { type: invoice, part: total }
        columns: { document: document, reference: document, date: date, amount: amount }
  payments:
    match: payments.csv
    rows:
      payment:
        table: applications
        set: { ledger: receivables }
        columns: { party: party, document: invoice, amount: amount }
  customers:
    match: customers.csv
    rows:
      balance:
        table: party_balances
        set: { ledger: receivables }
        columns: { party: party, amount: balance }
`;
  const files = {
    ...TINY,
    'tieout.yaml': profile,
    'payments.csv': lines('party,invoice,amount', 'C1,INV1,20.50'),
    'customers.csv': lines('party,balance', 'C1,100.00'),
  };

  it('tie when they are right', async () => {
    const books = await converted(files);
    expect(books.findings).toEqual([]);
    for (const check of ['gl.posting', 'ar.parties', 'ar.applications']) {
      expect(checkOf(books, check)?.status).toBe('ties');
    }
  });

  it('gl.posting names an invoice that was posted for another amount', async () => {
    const books = await converted(changed(files, 'receivables.csv', '120.50', '102.50'));
    expect(findingsOf(books, 'gl.posting')).toMatchObject([
      { document: 'INV1', account: '1200', difference: '18.00', explanationKind: 'transposed' },
      { document: 'INV1', account: '4000', difference: '-18.00' },
    ]);
  });

  it('ar.applications names a payment that leaves another remainder', async () => {
    const books = await converted(changed(files, 'payments.csv', '20.50', '25.00'));
    expect(books.findings).toMatchObject([
      { check: 'ar.applications', document: 'INV1', difference: '4.50' },
    ]);
  });

  it("ar.parties names a customer's stored balance", async () => {
    const books = await converted(changed(files, 'customers.csv', '100.00', '-100.00'));
    expect(books.findings).toMatchObject([
      { check: 'ar.parties', party: 'C1', difference: '-200.00' },
    ]);
  });
});

describe('the verdict', () => {
  it('is unverified where entries balance but no balance is stated', async () => {
    const books = await converted({ 'journal.csv': TINY['journal.csv'] });
    expect(books).toMatchObject({ verdict: 'unverified', findings: [] });
    expect(checkOf(books, 'gl.balances')).toMatchObject({
      status: 'unverified',
      reason: 'No balances are stated.',
    });
  });

  it('ties once a difference is accepted, which stays listed, but not if it grows', async () => {
    const out = changed(TINY, 'receivables.csv', ',100.00', ',90.00');
    const id = (await converted(out)).findings[0]?.id;
    const site = { 'tieout.yaml': `accepted:\n  ${id}: Written off in 2020\n` };
    expect(await converted({ ...out, ...site })).toMatchObject({
      verdict: 'ties',
      findings: [{ id, accepted: 'Written off in 2020' }],
    });
    const worse = changed(TINY, 'receivables.csv', ',100.00', ',80.00');
    expect((await converted({ ...worse, ...site })).verdict).toBe('differs');
  });

  it('is exact where a float would not be', async () => {
    const journal = lines(
      'entry,date,account,amount',
      '1,2020-01-05,A,90071992547409.9301',
      '1,2020-01-05,B,-90071992547409.9300',
    );
    expect((await converted({ 'journal.csv': journal })).findings).toMatchObject([
      { difference: '0.0001' },
    ]);
  });
});
