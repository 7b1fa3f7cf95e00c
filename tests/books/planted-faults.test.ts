import { describe, expect, it } from 'vitest';
import { decimal, type Entry, type Line } from '../../scripts/fixtures/company.js';
import { genericFiles } from '../../scripts/fixtures/generic/tables.js';
import { seededRandom } from '../../scripts/seeded-random.js';
import { converted, findingsOf, seededBooks } from '../support/books.js';

/** Books whose stated balances are right, with one line of a sale changed in the journal. */
function planted(seed: number) {
  const { company, files } = seededBooks(seed);
  const sales = company.entries.filter(
    ({ journal, date, lines }) =>
      journal === 'AR' && /^2009-0[2-9]/.test(date) && lines.length === 5 && swapped(lines[1]),
  );
  const entry = seededRandom(seed).pick(sales);
  const line = entry.lines[1] as Line;
  const withEntries = (...replacements: Entry[]) => {
    const entries = company.entries.flatMap((each) => (each === entry ? replacements : each));
    return { ...files, 'journal.csv': genericFiles({ ...company, entries })['journal.csv'] ?? '' };
  };
  const changed = (...replacements: Line[]) => ({
    ...entry,
    lines: entry.lines.flatMap((each) => (each === line ? replacements : each)),
  });
  return { files, entry, line, changed, withEntries, period: Number(entry.date.slice(5, 7)) };
}

/** With its tens and units of dollars exchanged; zero where they are the same. */
function swapped(line: Line | undefined) {
  const cents = line?.cents ?? 0;
  const other = Number(String(cents).replace(/(\d)(\d)(\d\d)$/, '$2$1$3'));
  return other === cents ? 0 : other;
}

describe.each([1, 2, 3])('seeded books %i', (seed) => {
  const { files, entry, line, changed, withEntries, period } = planted(seed);
  const place = { account: '4000', year: 2009, period, cause: 'source' };

  it('raise nothing when they are clean', async () => {
    const books = await converted(files);
    expect(books).toMatchObject({ verdict: 'ties', findings: [] });
    expect(books.checks.filter((check) => check.status === 'ties')).toHaveLength(10);
  });

  it.each([
    ['dropped', 'missing-line', []],
    ['doubled', 'duplicate', [line, line]],
    ['sign-flipped', 'sign', [{ ...line, cents: -line.cents }]],
    ['transposed', 'transposed', [{ ...line, cents: swapped(line) }]],
  ])('name and explain a %s line', async (_fault, explanationKind, replacements) => {
    const excess = replacements.reduce((sum, each) => sum + each.cents, 0) - line.cents;
    const books = await converted(withEntries(changed(...replacements)));
    expect(books.findings).toMatchObject([
      {
        check: 'gl.entries',
        entry: `${entry.number}`,
        difference: decimal(excess),
        explanationKind,
      },
      { check: 'gl.balances', ...place, difference: decimal(-excess), explanationKind },
    ]);
  });

  it('name both ends of a line in the wrong period', async () => {
    const date = `2009-${String(period + 1).padStart(2, '0')}-15`;
    const books = await converted(withEntries(changed(), { ...entry, date, lines: [line] }));
    const explanationKind = 'wrong-period';
    expect(books.findings).toMatchObject([
      { ...place, difference: decimal(line.cents), explanationKind },
      { ...place, period: period + 1, difference: decimal(-line.cents), explanationKind },
    ]);
  });

  it('name both ends of a line in the wrong account', async () => {
    const books = await converted(withEntries(changed({ ...line, account: '4900' })));
    const explanationKind = 'wrong-account';
    expect(books.findings).toMatchObject([
      { ...place, difference: decimal(line.cents), explanationKind },
      { ...place, account: '4900', difference: decimal(-line.cents), explanationKind },
    ]);
  });

  it('reject an unreadable amount, load the rest, and blame the conversion', async () => {
    const rows = (files['journal.csv'] ?? '').split('\r\n');
    const record = rows.findIndex((row) => row.startsWith(`${entry.number},`)) + 1;
    const offset = rows.slice(0, record).join('\r\n').length + 2;
    const journal = rows.with(record, `${rows[record]}x7`).join('\r\n');
    const books = await converted({ ...files, 'journal.csv': journal });
    expect(books.files[1]).toMatchObject({ loaded: rows.length - 3, rejected: 1 });
    expect(findingsOf(books, 'records.accounted')).toMatchObject([
      { sources: [{ file: 'journal.csv', record, offset }] },
    ]);
    expect(findingsOf(books, 'gl.balances')).toMatchObject([
      { ...place, cause: 'conversion', difference: decimal(line.cents) },
    ]);
    expect(books.findings.every(({ cause }) => cause === 'conversion')).toBe(true);
  });
});
