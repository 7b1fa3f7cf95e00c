import { codeAt, spelledAt } from '../columns/code-columns.js';
import { sumOf } from '../counting.js';
import type { RoleEvidence } from '../evidence.js';
import type { Row, Sheet } from '../sheets/sheet.js';
import { type Figure, figureAt } from './figure.js';
import type { KeyedFile, NamedFile } from './ledger.js';
import { CREDIT_MARK } from './signed-figures.js';

/** Which way up the books are. They balance either way, so no sum can prove it. */
export interface Sides {
  /** Makes a debit positive. */
  readonly sign: number;
  readonly status: Exclude<RoleEvidence['status'], 'proved'>;
  readonly reason: string;
}

const CREDIT_HEADING = /credit|kredit|haben|(?:^|[^a-z])cr(?:$|[^a-z])/i;
const CREDIT_NAME = /\b(?:sales|revenues?|income)\b/i;
const DEBIT_NAME = /\b(?:expenses?|costs?|rent|wages|salaries|utilities|insurance|supplies)\b/i;
const VOTES_TELLING = 3;
/** Fewer may agree by chance, and do not overrule what custom says. */
const VOTES_DECISIVE = 8;

/**
 * Letters and headings say which side is which. Failing those the chart does, since expenses are
 * debits and income is a credit, and failing that a minus sign is taken for a credit.
 */
export function findSides(
  detail: KeyedFile,
  figure: Figure,
  chart: NamedFile,
  storedSign: number | null,
): Sides {
  const named = namedSign(detail.sheet, figure);
  if (named !== null) {
    return { sign: named, status: 'assumed', reason: 'the file marks its credits as such' };
  }
  const isSigned = figure.minus === undefined && figure.reversed === undefined;
  const voted = votedSign(detail, figure, chart);
  const sign = isSigned ? 1 : storedSign;
  if (sign === -Math.sign(voted) && voted !== 0 && Math.abs(voted) < VOTES_DECISIVE) {
    const reason = 'the signs or columns say this way up, and a few expense accounts the other';
    return { sign, status: 'doubtful', reason };
  }
  if (voted !== 0) {
    return {
      sign: Math.sign(voted),
      status: 'assumed',
      reason: 'this way up, expenses are debits',
    };
  }
  if (sign !== null) {
    return {
      sign,
      status: 'assumed',
      reason: 'a minus sign, or a second column, was taken for a credit',
    };
  }
  return { sign: 1, status: 'doubtful', reason: 'nothing says which side is the debit' };
}

function namedSign(sheet: Sheet, { plus, minus, reversed }: Figure): number | null {
  if (reversed?.values.some((value) => CREDIT_MARK.test(value.trim()))) return 1;
  if (minus === undefined) return null;
  const [first, second] = [plus, minus].map(({ place }) =>
    CREDIT_HEADING.test(sheet.framing.known?.[place.part]?.label ?? ''),
  );
  if (first === second) return null;
  return first ? -1 : 1;
}

/** Each income or expense account votes, where its lines lean well to one side. Zero if no side wins. */
function votedSign(detail: KeyedFile, figure: Figure, chart: NamedFile): number {
  const expected = new Map(
    chart.sheet.sample.map((row) => [spelledAt(row, chart.account), usualSign(row, chart)]),
  );
  const leanings = new Map<string, number[]>();
  for (const row of detail.sheet.sample) {
    const account = spelledAt(row, detail.account);
    const signs = leanings.get(account) ?? [];
    signs.push(Math.sign(figureAt(row, figure) || 0) * (expected.get(account) ?? 0));
    leanings.set(account, signs);
  }
  const votes = [...leanings.values()]
    .filter((signs) => signs.length >= 4)
    .map((signs) => sumOf(signs, (sign) => sign) / signs.length)
    .filter((lean) => Math.abs(lean) > 0.7)
    .map(Math.sign);
  const total = sumOf(votes, (vote) => vote);
  const isClear = Math.abs(total) >= Math.max(VOTES_TELLING, votes.length * 0.7);
  return isClear ? total : 0;
}

function usualSign(row: Row, { types, name }: NamedFile): number {
  if (types !== null) {
    const code = codeAt(row, types);
    if (types.codes.expense?.includes(code)) return 1;
    return types.codes.income?.includes(code) ? -1 : 0;
  }
  const words = name === null ? '' : codeAt(row, { place: name });
  if (/prepaid|accrued|payable|tax/i.test(words)) return 0;
  if (DEBIT_NAME.test(words)) return 1;
  return CREDIT_NAME.test(words) ? -1 : 0;
}
