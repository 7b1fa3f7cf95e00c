import { describe, expect, it } from 'vitest';
import { generate } from './random-books/index.js';
import { trial } from './random-books/trial.js';

const SMALL = { entries: 60, faults: 0, companies: [''] };

describe('books in random layouts', { timeout: 120_000 }, () => {
  it.each([
    [2, { medium: 'binary', master: 'periods', sign: 'flag' }],
    [5, { medium: 'text', master: 'running', sign: 'columns' }],
    [4, { medium: 'terminated', master: 'rows', companies: ['01', '02'] }],
    [6, { medium: 'delimited', master: 'both ends' }],
  ])('recovers every line and opening balance of seed %i, %j', async (seed, choices) => {
    const { inference, fault } = await trial(generate(seed, { ...SMALL, ...choices }));
    expect(fault).toBeNull();
    expect(inference.verdict).toBe('proved');
    expect(inference.outcome?.verdict).toBe('ties');
  });

  it.each([
    [35, 'digits of a budget sum to zero'],
    [118, 'the account touches a binary amount'],
    [180, 'the first record has unusual bytes'],
    [193, 'the company follows the padded account'],
    [270, 'the period and the company read as a date'],
    [351, 'the company reads as a month of the year 2000'],
    [700, 'a long description runs up to the account'],
    [722, 'both files have stars before the key'],
    [913, 'few amounts reach their highest digit'],
    [4297, 'the period follows a date of 2019'],
  ])('is not misled in seed %i, where %s', async (seed) => {
    expect((await trial(generate(seed))).fault).toBeNull();
  });

  it.each([
    [827, 'debits and credits'],
    [1061, 'date'],
    [2004, 'account'],
    [2114, 'account'],
  ])('does not prove seed %i, where it may misread the %s', async (seed, role) => {
    const { inference } = await trial(generate(seed));
    expect(inference.summary).toMatch(new RegExp(`^Ambiguous.*the ${role} in`));
  });

  it('proves the layout of books with a fault, and leaves the fault as a finding', async () => {
    const choices = { ...SMALL, medium: 'delimited', master: 'periods', faults: 1 } as const;
    const { inference, fault } = await trial(generate(2, choices));
    expect([inference.verdict, fault]).toEqual(['proved', null]);
    const gaps = inference.outcome?.findings.filter(({ check }) => check === 'gl.balances');
    expect(gaps).toMatchObject([{ difference: '-9.00', cause: 'source' }]);
  });

  it.each(['amounts', 'accounts', 'other books'] as const)(
    'proves nothing where the tie is spoiled by %s',
    async (spoil) => {
      const { inference } = await trial(generate(2, { ...SMALL, medium: 'delimited', spoil }));
      expect(inference.verdict).toBe('unproved');
      const statuses = inference.files.flatMap(({ roles }) => roles.map(({ status }) => status));
      expect(statuses).not.toContain('proved');
      expect(inference.outcome?.verdict).not.toBe('ties');
    },
  );
});
