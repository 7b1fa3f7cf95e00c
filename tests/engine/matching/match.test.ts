import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../scripts/seeded-random.js';
import { formatAmount, parseAmount } from '../../../src/core/amount.js';
import { addDays } from '../../../src/core/calendar-date.js';
import { loadManualMatches, resolveManualMatches } from '../../../src/engine/matching/manual.js';
import { matchItems } from '../../../src/engine/matching/match.js';
import { reconcile } from '../../../src/engine/matching/reconciliation.js';
import { scratchFile } from '../../support/scratch.js';

/** "day amount [#number] [@reference] [cleared] [words]", in days from the end of February. */
function items(texts: string[]) {
  return texts.map((text, index) => {
    const [day, amount, ...rest] = text.split(' ');
    const marked = (mark) => rest.find((word) => word.startsWith(mark))?.slice(1) ?? null;
    return {
      id: index + 1,
      record: index + 1,
      date: addDays('2024-02-29', Number(day)),
      amount: parseAmount(amount),
      number: marked('#'),
      reference: marked('@'),
      wasCleared: rest.includes('cleared'),
      description: rest.filter((word) => !/^[#@]/.test(word)).join(' '),
    };
  });
}

const ids = (list) => list.map((item) => item.id).sort();

/** Each group as "rule lines=rows", with ~ for a mismatch and ? for a tie. */
function outcome(lines, rows, options = {}) {
  const { cleared, mismatches, undecided } = matchItems(items(lines), items(rows), options);
  const show = (sign) => (match) => `${match.rule} ${ids(match.lines)}${sign}${ids(match.rows)}`;
  return [...cleared.map(show('=')), ...mismatches.map(show('~')), ...undecided.map(show('?'))];
}

describe('the rules', () => {
  it.each([
    ['number beats a nearer date', ['20 -50 #001042'], ['20 -50', '-60 -50 #1042'], ['number 1=2']],
    ['reference beats a nearer date', ['20 75 @INV-7'], ['20 75', '2 75 @inv7'], ['reference 1=2']],
    ['a number in the text', ['20 75 paid A-2041'], ['20 75', '2 75 #A2041'], ['reference 1=2']],
    ['words that descriptions share', ['20 75 rent 2024'], ['2 75 rent 2024'], []],
    ['the last day of the window', ['10 -9'], ['5 -9'], ['amount-date 1=1']],
    ['the day after it', ['11 -9'], ['5 -9'], []],
    ['a deposit is no withdrawal', ['5 9'], ['5 -9'], []],
    ['two different checks', ['5 -9 #11'], ['5 -9 #12'], []],
    ['deposit slips are not checks', ['5 9 #11'], ['5 9 #12'], ['amount-date 1=1']],
    ['a misread check', ['5 -54 #11'], ['3 -45 #11', '5 -54'], ['number 1~1']],
    ['a check paid twice', ['5 -9 #11', '25 -9 #11'], ['4 -9 #11'], ['number 1=1']],
    ['a check entered twice', ['5 -9 #11'], ['4 -9 #11', '4 -9 #11'], ['number 1?1,2']],
    ['an open row before a cleared one', ['2 -9'], ['0 -9 cleared', '4 -9'], ['amount-date 1=2']],
    ['a cleared row if there is no other', ['2 -9'], ['0 -9 cleared'], ['amount-date 1=1']],
  ])('%s', (_title, lines, rows, expected) => {
    expect(outcome(lines, rows)).toEqual(expected);
  });

  it('takes the window from the caller', () => {
    expect(outcome(['11 -9'], ['5 -9'], { windowDays: 6 })).toEqual(['amount-date 1=1']);
  });
});

describe('recurring amounts', () => {
  it('pairs weekly ones with their own week', () => {
    expect(outcome(['3 -20', '10 -20'], ['1 -20', '8 -20'])).toEqual([
      'amount-date 1=1',
      'amount-date 2=2',
    ]);
  });

  it.each([
    [['5 -20'], ['3 -20', '7 -20'], '1?1,2'],
    [['5 -20'], ['3 -20', '4 -20'], '1?1,2'],
    [['5 -20', '5 -20'], ['4 -20', '4 -20'], '1,2?1,2'],
    [['4 -20', '6 -20'], ['5 -20'], '1,2?1'],
  ])('leaves %j against %j for a person', (lines, rows, tie) => {
    expect(outcome(lines, rows)).toEqual([`amount-date ${tie}`]);
  });
});

describe('one deposit against several receipts', () => {
  it('finds the one set that adds up', () => {
    expect(outcome(['6 100'], ['4 60', '5 33', '5 40', '7 67'])).toEqual(['batch 1=1,3']);
  });

  it('leaves two such sets, or two deposits that want one set', () => {
    expect(outcome(['6 100'], ['4 60', '4 40', '5 70', '5 30'])).toEqual(['batch 1?1,2,3,4']);
    expect(outcome(['5 100', '6 100'], ['4 60', '4 40'])).toEqual(['batch 1,2?1,2']);
  });

  it('among many receipts takes whole days, and no set that adds up by chance', () => {
    const rows = Array.from({ length: 30 }, (_, index) => `${index < 15 ? 4 : 5} ${100 + index}`);
    expect(outcome(['6 1605'], rows)[0]).toBe(`batch 1=${ids(items(rows).slice(0, 15))}`);
    expect(outcome(['6 333'], rows)).toEqual([]);
  });
});

it('puts every item in exactly one place, whatever their order', () => {
  for (let seed = 1; seed <= 60; seed += 1) {
    const { between, pick } = seededRandom(seed);
    const some = () =>
      items(
        Array.from({ length: between(0, 30) }, () =>
          [
            between(1, 20),
            pick([-10, -20, 10, 20, 30, 45]),
            pick(['', '', '#7', '#8', '@R1']),
          ].join(' '),
        ),
      );
    const [lines, rows] = [some(), some()];
    const result = matchItems(lines, rows);
    const groups = [...result.cleared, ...result.mismatches, ...result.undecided];
    expect(ids([...groups.flatMap((each) => each.lines), ...result.bankOnly])).toEqual(ids(lines));
    expect(ids([...groups.flatMap((each) => each.rows), ...result.unmatchedRows])).toEqual(
      ids(rows),
    );
    expect(matchItems(lines.toReversed(), rows.toReversed()), `seed ${seed}`).toEqual(result);
  }
});

describe('manual matches', () => {
  const lines = items(['5 -20', '5 -20']);
  const rows = items(['4 -20 Gym', '4 -20 Parking']);
  const resolve = (yaml) =>
    resolveManualMatches(loadManualMatches(scratchFile('matches.yaml', yaml)), lines, rows);

  it('settle a tie, and the rules then do the rest', () => {
    const manual = resolve('- { statement: { record: 1 }, register: { description: parking } }');
    const { cleared } = matchItems(lines, rows, { manual });
    expect(cleared.map((match) => [match.rule, match.lines[0].id, match.rows[0].id])).toEqual([
      ['manual', 1, 2],
      ['amount-date', 2, 1],
    ]);
  });

  it.each([
    ['{ amount: -20.00 }', /line 2 picks more than one statement line: records 1 and 2/],
    ['{ amount: 20.00 }', /line 2 picks no statement line/],
    ['[{ record: 1 }, { record: 1 }]', /picks the same statement line/],
    ['{ date: 3/5/24 }', /write a date as YYYY-MM-DD/],
  ])('refuse %s', (selector, message) => {
    const yaml = `# March\n- statement: ${selector}\n  register: { record: 1 }`;
    expect(() => resolve(yaml)).toThrow(message);
  });
});

it('reconciles as an accountant would on paper', () => {
  // The bank opened at 900.00, and shows -100, -54, +300, -12 and -7.
  const lines = items(['3 -100 #1', '9 -54 #2', '12 300', '30 -12 fee', '31 -7']);
  const rows = items([
    '-20 -100 cleared',
    '-2 -100 #1',
    '5 -45 #2',
    '11 300',
    '28 -80 #3',
    '31 250',
    '33 -7',
    '40 -999',
  ]);
  const figures = (opening) => {
    const balances = { statement: parseAmount('1027'), bookOpening: parseAmount(opening) };
    const result = reconcile(matchItems(lines, rows), { date: '2024-03-31', ...balances });
    const amounts = Object.entries(result).filter(([, value]) => typeof value === 'bigint');
    return Object.fromEntries(amounts.map(([name, value]) => [name, formatAmount(value)]));
  };
  expect(figures('1000')).toEqual({
    statementBalance: '1027.00',
    outstandingDeposits: '250.00',
    outstandingChecks: '-80.00',
    bookBalance: '1218.00',
    difference: '-21.00',
    bankOnlyTotal: '-12.00',
    mismatchTotal: '-9.00',
    undecidedTotal: '0.00',
    unexplained: '0.00',
  });
  expect(figures('1000.01').unexplained).toBe('-0.01');
});
