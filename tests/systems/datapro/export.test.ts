import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { files } from '../../../scripts/fixtures/datapro/index.js';
import { convertedBooks, crlf } from '../../support/bank-books.js';
import { tieout } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';

async function exported({ database }, ...flags) {
  const folder = join(scratchFolder(), 'out');
  const run = await tieout('export', database, '--to', 'datapro', '-o', folder, '--json', ...flags);
  const read = (name) => existsSync(folder) && readFileSync(join(folder, name), 'latin1');
  return { ...run.json(), entries: read('CR0415.PRN'), cleared: read('CR0106.PRN') };
}

function register(...rows) {
  return convertedBooks({
    'register.csv': crlf('Bank,Date,Number,Amount,Description,Status', ...rows),
  });
}

// The manual's samples, laid out by its maps.
const ENTRIES = [
  '1    12157     0103971 4 Emp: ASH-106                                645.88',
  '1    12159     0103971 4 Emp: COX-102                                576.16',
];
const CLEARED = '1    12157              645.88';

it.each([
  ['fixed', ENTRIES.join(''), CLEARED],
  ['variable', crlf(...ENTRIES), crlf(CLEARED)],
  [
    'comma',
    crlf(
      '"1","12157","010397",1,4,"Emp: ASH-106","",645.88',
      '"1","12159","010397",1,4,"Emp: COX-102","",576.16',
    ),
    crlf('"1","12157",645.88'),
  ],
])('writes both files in the %s framing', async (framing, entries, cleared) => {
  const books = await convertedBooks({ 'CR0415.PRN': crlf(...ENTRIES), 'CR0106.PRN': CLEARED });
  expect(await exported(books, '--framing', framing)).toMatchObject({ entries, cleared });
});

it("fits another system's register to Data Pro's rules", async () => {
  const books = await register(
    'CHECKING,2024-03-13,,90.00,"Café ""Quay"", and a name that runs on",',
    'CHECKING,2024-03-13,,10.00,Again,',
    'CHECKING,2024-03-14,7,-5.00,Spoiled,void',
  );
  const { entries, cleared, notes } = await exported(books, '--framing', 'comma');
  expect([entries, cleared]).toEqual([
    crlf(
      `"1","031324","031324",2,1,"Cafe 'Quay', and a name that r","",90.00`,
      '"1","031324-2","031324",2,1,"Again","",10.00',
    ),
    '',
  ]);
  expect(notes.join()).toMatch(/1 \(CHECKING\).*2 rows/);
});

it('at a cut-over, writes what is outstanding and gives the starting balance', async () => {
  const books = await register(
    'OP,2024-03-13,1,90.00,,cleared',
    'OP,2024-03-14,2,-5.00,,outstanding',
    'OP,2024-04-14,3,-7.00,,outstanding',
  );
  const { entries, notes } = await exported(
    books,
    '--cut-over',
    '2024-03-31',
    '--framing',
    'comma',
  );
  expect([entries, notes]).toEqual([
    crlf('"OP","2","031424",1,1,"","",5.00'),
    [expect.stringContaining('starting balance of 90.00')],
  ]);
});

it('keeps signs and voids, and clears what a statement matched', async () => {
  const { 'CLEARED.PRN': _cleared, ...demo } = files();
  const books = await convertedBooks(demo);
  const before = await exported(books, '--framing', 'comma');
  expect(before.entries).toMatch(/"\d+-V","031406",4,3,.*,-\d/);
  expect(before.entries).toMatch(/"I0601","013106",3,1,"Interest","",-\d/);
  await books.match(demo['june.ofx']);
  const after = await exported(books, '--framing', 'comma', '--allow-differences');
  const hasFee = ({ cleared }) => cleared.includes('"F0606"');
  expect([hasFee(before), hasFee(after), after.cleared.includes('"2058"')]).toEqual([
    false,
    true,
    false,
  ]);
});

it.each([
  ['OP,1949-12-31,1,-5.00,,', 'two-digit year'],
  ['OP,2024-03-13,1,-5.0050,,', 'whole cents'],
  ['OP,2024-03-13,1,-1234567890123.00,,', 'too long'],
])('refuses %s, and writes nothing', async (row, message) => {
  const { error, entries } = await exported(await register(row));
  expect([error.message, entries]).toEqual([expect.stringContaining(message), false]);
});
