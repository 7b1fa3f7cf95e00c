import { expect, it } from 'vitest';
import { converted, lines, TINY } from '../support/books.js';
import { tieout } from '../support/cli.js';
import { places } from '../support/nacha.js';
import { scratchFile } from '../support/scratch.js';

/** Sends files of `reference,amount` records to one database, under these rules. */
async function gateway(intake: object) {
  const { db } = await converted(TINY);
  const fields = [{ name: 'Reference' }, { name: 'Amount', is: 'amount' }];
  const definition = scratchFile('in.yaml', JSON.stringify({ format: 'table', fields, intake }));
  const sendText = async (day: number, text: string) => {
    const flags = ['--definition', definition, '--db', db, '--received-on', `2024-03-${day}`];
    return (await tieout('pay', 'check', scratchFile('in.csv', text), ...flags, '--json')).json();
  };
  const send = (day: number, ...records: string[]) =>
    sendText(day, lines('Reference,Amount', ...records));
  const replies = async () => (await tieout('report', db, 'intake', '--json')).json().rows;
  return { send, sendText, replies };
}

it('refuses a repeated file inside its window, and takes it after', async () => {
  const { send, replies } = await gateway({
    duplicateFile: { days: 5 },
    duplicateRecord: { days: 5 },
  });
  expect(await send(10, 'A,1.00')).toMatchObject({ reply: 'ACK', valid: true });
  expect(await send(15, 'A,1.00')).toMatchObject({ reply: 'NACK', refusedAt: 'duplicate-file' });
  expect(await send(16, 'A,1.00')).toMatchObject({ reply: 'ACK', accepted: 1 });
  expect(await replies()).toMatchObject([
    { outcome: 'accepted' },
    { outcome: 'refused', stage: 'duplicate-file', reason: expect.stringContaining('2024-03-10') },
    { outcome: 'accepted' },
  ]);
});

it('rejects only the repeated or unreadable records of a new file, and stores them', async () => {
  const { send, replies } = await gateway({});
  await send(10, 'A,1.00');
  const result = await send(11, 'B,2.00', 'A,1.0', 'C,lots');
  expect(result).toMatchObject({ reply: 'ACK', accepted: 1, rejected: 2 });
  expect(places(result.findings)).toEqual(['3 duplicate-record', '4 bad-number']);
  expect((await replies())[1]).toMatchObject({ accepted: 1, rejected: 2 });
});

it.each([
  ['amountPerRecord', '5.00', ['B,5.00'], ['B,5.01']],
  ['amountPerFile', '5.00', ['B,2.00', 'C,3.00'], ['B,2.00', 'C,3.01']],
  ['amountPerDay', '5.00', ['B,4.00'], ['B,4.01']],
  ['recordsPerFile', 2, ['B,1', 'C,1'], ['B,1', 'C,1', 'D,1']],
  ['recordsPerDay', 2, ['B,1'], ['B,1', 'C,1']],
])('passes %s at its limit, and not one step over', async (name, limit, at, over) => {
  const { send } = await gateway({ limits: { [name]: limit } });
  await send(10, 'A,1.00');
  expect(await send(10, ...over)).toMatchObject({ reply: 'NACK', refusedAt: 'limits' });
  expect(await send(10, ...at)).toMatchObject({ reply: 'ACK', valid: true });
});

it("counts a day's files", async () => {
  const { send } = await gateway({ limits: { filesPerDay: 1 } });
  const replies = [await send(10, 'A,1'), await send(10, 'B,1'), await send(11, 'B,1')];
  expect(replies.map(({ reply }) => reply)).toEqual(['ACK', 'NACK', 'ACK']);
});

it('stores a refusal of a file that is not in the format', async () => {
  const { sendText, replies } = await gateway({});
  expect(await sendText(10, lines('Name,Town', 'Ida,Alderby'))).toMatchObject({
    refusedAt: 'parse',
  });
  expect(await replies()).toMatchObject([{ outcome: 'refused', stage: 'parse' }]);
});

it('does not ignore --db for a file that it would not remember', async () => {
  const result = await tieout('pay', 'check', 'fixtures/mas90/D0512000.ACH', '--db', 'books.db');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('option-not-taken') });
});
