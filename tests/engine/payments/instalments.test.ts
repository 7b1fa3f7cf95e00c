import { describe, expect, it } from 'vitest';
import { formatAmount, parseAmount } from '../../../src/core/amount.js';
import { generateSchedule } from '../../../src/engine/payments/instalments.js';

function schedule(net: string, tax: string, instalments: number, frequency, firstDate: string) {
  const lines = generateSchedule({
    net: parseAmount(net),
    tax: parseAmount(tax),
    instalments,
    frequency,
    firstDate,
  });
  const figures = lines.map((line) =>
    [line.net, line.tax, line.amount].map(formatAmount).join(' '),
  );
  return { figures, dates: lines.map((line) => line.date) };
}

describe("the schedules in Nolan's manual", () => {
  it('shares 85.39 over twelve months', () => {
    const { figures, dates } = schedule('79.80', '5.59', 12, 'monthly', '2000-03-01');
    expect(figures).toEqual([...Array(11).fill('6.65 0.47 7.12'), '6.65 0.42 7.07']);
    expect(dates.slice(9)).toEqual(['2000-12-01', '2001-01-01', '2001-02-01']);
  });

  it('takes three shares of a lease at once', () => {
    const { figures, dates } = schedule('1200', '210', 12, 'lease', '1998-05-01');
    expect(figures).toEqual(['300.00 52.50 352.50', ...Array(9).fill('100.00 17.50 117.50')]);
    expect([dates[1], dates[9]]).toEqual(['1998-06-01', '1999-02-01']);
  });

  it('leaves the last of six a cent lower', () => {
    const { figures } = schedule('719.70', '50.39', 6, 'monthly', '2000-02-01');
    expect(figures).toEqual([...Array(5).fill('119.95 8.40 128.35'), '119.95 8.39 128.34']);
  });
});

it('keeps quarterly dates at the month end, and gives an annual schedule one line', () => {
  expect(schedule('3', '0', 3, 'quarterly', '1999-11-30').dates).toEqual([
    '1999-11-30',
    '2000-02-29',
    '2000-05-30',
  ]);
  expect(schedule('10', '1', 12, 'annual', '2000-01-01').figures).toEqual(['10.00 1.00 11.00']);
  expect(schedule('10', '0', 3, 'lease', '2000-01-01').figures).toEqual(['10.00 0.00 10.00']);
  expect(() => schedule('10', '1', 2, 'lease', '2000-01-01')).toThrow('3 to 1200 instalments');
});
