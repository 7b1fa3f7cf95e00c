import { describe, expect, it } from 'vitest';
import { parseAmount } from '../../../src/core/amount.js';
import { intakeRulesSchema, loadIntakeRules } from '../../../src/engine/intake/rules.js';
import { screenFile } from '../../../src/engine/intake/screen.js';
import { scratchFile } from '../../support/scratch.js';

/** Screens files one after another, remembering what it accepts. A record is "reference amount". */
function gate(settings = {}) {
  const rules = intakeRulesSchema.parse(settings);
  const files = [];
  const keys = [];
  const timesAccepted = (key, since) =>
    keys.filter((each) => each.key === key && each.day >= (since ?? '')).length;
  return (texts: string[], overrides = {}) => {
    const records = texts.map((text, index) => {
      const [reference, amount, currency = 'USD'] = text.split(' ');
      const attributes = { reference, amount };
      return { record: index + 1, amount: parseAmount(amount), currency, attributes };
    });
    const identity = { name: 'run.csv', content: texts.join(), id: null, receivedOn: '2024-03-01' };
    const file = { ...identity, records, ...overrides };
    const reply = screenFile(file, rules, { files, timesAccepted });
    if (reply.refusal === null) {
      files.push({ ...file, records: reply.accepted.length, amount: reply.amount });
      keys.push(...reply.accepted.map(({ key }) => ({ key, day: file.receivedOn })));
    }
    return reply;
  };
}

describe('repeats', () => {
  it('refuses a file on the last day of the window, and takes it the day after', () => {
    const send = gate({ duplicateFile: { by: ['name'], days: 5 } });
    send(['A 1']);
    expect(send(['B 1'], { receivedOn: '2024-03-06' }).refusal).toEqual({
      stage: 'duplicate-file',
      reason: 'it has the same name as run.csv, accepted on 2024-03-01',
    });
    expect(send(['B 1'], { receivedOn: '2024-03-07' }).refusal).toBeNull();
  });

  it('knows a renamed file by its content, and does not take two missing ids for one', () => {
    const send = gate();
    send(['A 1']);
    expect(send(['A 1'], { name: 'copy.csv' }).refusal.stage).toBe('duplicate-file');
    const byId = gate({ duplicateFile: { by: ['id'] } });
    byId(['A 1']);
    expect(byId(['B 1']).refusal).toBeNull();
  });

  it('rejects only the repeated record of a new file, within the window', () => {
    const send = gate({ duplicateRecord: { by: ['reference'], days: 2 } });
    send(['A 1', 'B 2']);
    const reply = send(['C 3', 'B 9', 'C 3'], { receivedOn: '2024-03-03' });
    expect(reply.accepted.map(({ index }) => index)).toEqual([0]);
    expect(reply.rejected.map(({ record, reason }) => [record, reason])).toEqual([
      [2, 'an earlier file had it'],
      [3, 'this file has it twice'],
    ]);
    expect(send(['B 2'], { receivedOn: '2024-03-04' }).rejected).toEqual([]);
  });

  it('counts equal records where a file may hold them', () => {
    const send = gate();
    expect(send(['A 1', 'A 1'], { mayRepeatRecords: true }).accepted).toHaveLength(2);
    expect(send(['A 1', 'A 1', 'A 1'], { mayRepeatRecords: true }).accepted).toHaveLength(1);
  });
});

describe('the six limits', () => {
  it.each([
    ['amountPerRecord', '100.00', ['B 100.00'], ['B -100.01']],
    ['amountPerFile', '100.00', ['B 60', 'C -40'], ['B 60', 'C -40.01']],
    ['amountPerDay', '100.00', ['B 90'], ['B 90.01']],
    ['recordsPerFile', 2, ['B 1', 'C 1'], ['B 1', 'C 1', 'D 1']],
    ['recordsPerDay', 2, ['B 1'], ['B 1', 'C 1']],
  ])('%s passes at the limit and fails just past it', (name, limit, atLimit, past) => {
    const send = gate({ limits: { [name]: limit } });
    send(['A 10']);
    expect(send(past).refusal).toEqual({ stage: 'limits', reason: expect.stringContaining(name) });
    expect(send(atLimit).refusal).toBeNull();
  });

  it('filesPerDay starts again each day', () => {
    const send = gate({ limits: { filesPerDay: 2 } });
    expect([send(['A 1']).refusal, send(['B 1']).refusal]).toEqual([null, null]);
    expect(send(['C 1']).refusal.reason).toContain('filesPerDay');
    expect(send(['C 1'], { receivedOn: '2024-03-02' }).refusal).toBeNull();
  });

  it('converts to one currency, and refuses one with no rate', () => {
    const send = gate({ limits: { amountPerFile: 135, currency: 'USD', rates: { EUR: 1.25 } } });
    expect(send(['A 100.01 EUR', 'B 10']).refusal.reason).toContain('135.01');
    expect(send(['A 1 GBP']).refusal.reason).toBe('record 1 is in GBP, which has no rate');
    expect(send(['A 100 EUR', 'B 10']).amount).toBe(parseAmount('135'));
  });
});

it('names the first stage that fails', () => {
  const send = gate({ fileName: 'RUN*.cs?', limits: { recordsPerFile: 1 } });
  const fault = (stage) => ({ fault: { stage, reason: 'planted' } });
  send(['A 1']);
  expect(send(['A 1'], { name: 'run_csv', ...fault('parse') }).refusal.stage).toBe('file-name');
  expect(send(['A 1'], fault('parse')).refusal.stage).toBe('parse');
  expect(send(['A 1'], fault('file-validation')).refusal.stage).toBe('duplicate-file');
  expect(send(['B 1', 'C 1'], fault('file-validation')).refusal.stage).toBe('file-validation');
});

it('names a mistake in the rules', () => {
  expect(() => gate({ duplicateRecord: { by: ['refrence'] } })(['A 1'])).toThrow(/"refrence"/);
  const path = scratchFile('rules.yaml', 'limits:\n  amountPerDay: 1,000\n');
  expect(() => loadIntakeRules(path)).toThrow(/line 2, limits.amountPerDay: write a number/);
});
