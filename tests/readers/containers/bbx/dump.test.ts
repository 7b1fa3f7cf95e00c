import { describe, expect, it } from 'vitest';
import { expectRecordsSurviveDamage } from '../../../support/damage.js';
import { outcomeOf } from '../../../support/keyed-files.js';
import { scratchFile } from '../../../support/scratch.js';

const HEADING = 'View File Contents      Page 1\n\nC:/OSAS/data/ARCUH - Customer File\n=====\n';

function entry(id: string, city: string, due: string, chain = 0) {
  return [
    `Key Chain ${chain}: >${id}<`,
    '',
    `CUST$:    1(1,6)    >${id}<`,
    `CITY$:    2(1,10)   >${city.padEnd(10)}<`,
    'ST$:      2(11,3)   >KY <',
    `DUE[1]:   3(1,14)   >${due}<`,
    'DUE[2]:   4(1,14)   >0<\n',
  ].join('\n');
}

const REPORT = HEADING + entry('OAK001', 'Sévère', '-15693.74') + entry('YEW002', 'A<B>C', '.5');

describe('View File Contents reports', () => {
  const expected = [
    { CUST: 'OAK001', CITY: 'Sévère', ST: 'KY', DUE: ['-15693.74', '0'] },
    { CUST: 'YEW002', CITY: 'A<B>C', ST: 'KY', DUE: ['.5', '0'] },
  ];

  it.each([
    ['as UTF-8', REPORT],
    ['on Windows', Buffer.from(`${REPORT.replaceAll('\n', '\r\n')}\x1a`, 'latin1')],
    ['as UTF-16', Buffer.from(`\ufeff${REPORT}`, 'utf16le')],
    ['with tabs for blanks', REPORT.replace(/ {2,}/g, '\t')],
    ['with a page break in a record', REPORT.replace('CITY', `\f${HEADING}CITY`)],
    ['with a key said again', REPORT.replace('CITY', `\f${HEADING}Key Chain 0: >OAK001<\nCITY`)],
  ])('are read when saved %s', async (_title, text) => {
    const { fields, keys, faults } = await outcomeOf(text);
    expect([fields, keys, faults]).toEqual([expected, ['OAK001', 'YEW002'], []]);
  });

  it("take the data file's own layout", async () => {
    const layout = scratchFile('t', 'ID:C(6*),CITY:C(10),STATE:C(3*),DUE:N(14*),OLD:N(14*)');
    const { fields, texts } = await outcomeOf(REPORT, { layout });
    expect(fields.map((each) => each.DUE)).toEqual(['-15693.74', '0.5']);
    expect(texts[1]).toBe('YEW002\nA<B>C     KY \n.5\n0\n');
  });

  it('are rebuilt without a template too', async () => {
    const { texts } = await outcomeOf('Key Chain 0: >A<\n1: >A<\n2: >12.5<\n');
    expect(texts).toEqual(['A\n12.5\n']);
  });

  it('count a record once, however many key chains list it', async () => {
    const { records } = await outcomeOf(REPORT + entry('OAK001', 'Sévère', '-15693.74', 1));
    expect(records.map((record) => record.status)).toEqual(['read', 'read', 'skipped']);
  });

  it.each([
    ['cut between lines', REPORT.slice(0, REPORT.lastIndexOf('DUE[2]')), 'same fields'],
    ['cut within a line', REPORT.slice(0, -3), 'cannot be read'],
    ['with a field misnumbered', REPORT.replace('3(1,14)   >.5', '5(1,14)   >.5'), 'missing'],
  ])('reject a record %s', async (_title, text, fault) => {
    const { keys, faults } = await outcomeOf(text);
    expect([keys, faults]).toEqual([['OAK001'], [expect.stringContaining(fault)]]);
  });

  it('are refused where only keys were printed', async () => {
    const keysOnly = `${HEADING}Key Chain 0: >A<\nKey Chain 0: >B<\n`;
    await expect(outcomeOf(keysOnly)).rejects.toMatchObject({ code: 'no-values' });
  });

  it('survive any damage', () => expectRecordsSurviveDamage('dump', Buffer.from(REPORT)));
});
