import { type Amount, displayAmount, sumAmounts } from '../../../core/amount.js';
import { ValueError } from '../../../core/errors.js';
import { countOf } from '../../../core/words.js';
import type { Audit, Check, Explanation } from '../../check.js';
import { generateSchedule, type Instalment } from '../../payments/instalments.js';
import { type Schedule, type ScheduleLine, schedulesOf } from '../../payments/schedules.js';
import { statedAgainst } from '../../wording.js';

type Terms = NonNullable<Schedule['terms']>;

export const scheduleLines: Check = {
  name: 'schedules.lines',
  title: 'stored instalments against those that their terms give',
  tables: ['schedules', 'schedule_lines'],
  appliesTo: (books) => books.has('schedules') || books.has('schedule_lines'),
  run(books, audit) {
    if (!books.has('schedule_lines')) return audit.cannotVerify('the books have no instalments');
    let withoutTerms = 0;
    for (const { terms, lines } of schedulesOf(books)) {
      for (const line of lines) checkLineAddsUp(audit, line);
      if (terms === null) withoutTerms += 1;
      else compareWithTerms(audit, terms, lines);
    }
    if (withoutTerms > 0) {
      audit.cannotVerify(`the terms of ${countOf(withoutTerms, 'schedule')} are not known`);
    }
  },
};

function checkLineAddsUp(audit: Audit, line: ScheduleLine): void {
  const { party, document, date, amount, net, tax, allocated, receipt } = line;
  const title = `The instalment of ${document} due ${date}`;
  if (!audit.agrees(amount, net + tax)) {
    audit.differ({
      subject: { party, document, date, figure: 'instalment' },
      message: `${title} ${statedAgainst(amount, 'its net and tax give', net + tax)}`,
      stated: amount,
      recomputed: net + tax,
      sources: () => [line],
    });
  }
  // A line is paid whole or not at all, and bears a receipt's number only while it is paid.
  if (allocated === amount || (allocated === 0n && receipt === null)) return;
  audit.differ({
    subject: { party, document, date, figure: 'allocated' },
    message: `${title} is for ${displayAmount(amount)}, but ${receipt ?? 'its receipt'} allocates ${displayAmount(allocated)}.`,
    stated: allocated,
    recomputed: amount,
    sources: () => [line],
  });
}

function compareWithTerms(audit: Audit, terms: Terms, lines: readonly ScheduleLine[]): void {
  const { party, document } = terms;
  const expected = regenerated(terms);
  if (expected instanceof ValueError) {
    audit.counted(1);
    const message = `The schedule of ${document} cannot be regenerated: ${expected.message}.`;
    audit.differ({
      subject: { party, document, figure: 'terms' },
      message,
      sources: () => [terms],
    });
    return;
  }
  const pairs = pairLines(lines, expected);
  audit.counted(pairs.length);
  for (const [line, wanted] of pairs) {
    if (wordsFor(line) === wordsFor(wanted)) continue;
    audit.differ({
      subject: { party, document, date: (line ?? wanted)?.date ?? terms.first_date },
      message: `The schedule of ${document} has ${wordsFor(line)} where its terms give ${wordsFor(wanted)}.`,
      stated: line?.amount ?? 0n,
      recomputed: wanted?.amount ?? 0n,
      sources: () => (line === undefined ? [terms] : [line, terms]),
      explain: () => amendment(terms, lines),
    });
  }
}

function regenerated(terms: Terms): Instalment[] | ValueError {
  try {
    const instalments = Number(terms.instalments);
    return generateSchedule({ ...terms, instalments, firstDate: terms.first_date });
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

type LinePair = [ScheduleLine | undefined, Instalment | undefined];

/** By date first, so that one missing line shifts no other. The rest are paired in order. */
function pairLines(lines: readonly ScheduleLine[], expected: readonly Instalment[]): LinePair[] {
  const left = new Map(expected.map((each) => [each.date, each]));
  const pairs = lines.map((line): LinePair => {
    const wanted = left.get(line.date);
    left.delete(line.date);
    return [line, wanted];
  });
  const rest = [...left.values()];
  for (const pair of pairs) pair[1] ??= rest.shift();
  return [...pairs, ...rest.map((wanted): LinePair => [undefined, wanted])];
}

function wordsFor(line: Instalment | undefined): string {
  if (line === undefined) return 'no line';
  return `${displayAmount(line.net)} + ${displayAmount(line.tax)} tax due ${line.date}`;
}

function amendment(terms: Terms, lines: readonly ScheduleLine[]): Explanation | null {
  const total = (column: 'net' | 'tax'): Amount => sumAmounts(lines.map((line) => line[column]));
  if (total('net') !== terms.net || total('tax') !== terms.tax) return null;
  const text = 'Its lines still add up to the invoice, as they do in a schedule that was amended.';
  return { kind: 'amended-schedule', text };
}
