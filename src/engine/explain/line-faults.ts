import { type Amount, absolute, displayAmount } from '../../core/amount.js';
import type { Explanation } from '../check.js';
import { describeLine, type Line } from '../lines.js';
import { capitalised } from '../wording.js';
import { isTransposition } from './arithmetic.js';

/* Each of these is given some lines, and how much too great their sum is. */

export function duplicateLine(lines: Iterable<Line>, excess: Amount): Explanation | null {
  const seen = new Map<string, Line>();
  for (const line of lines) {
    if (line.amount !== excess) continue;
    const key = JSON.stringify([line.account, line.date, line.reference, line.description]);
    const twin = seen.get(key);
    if (twin !== undefined) {
      const text = `${capitalised(describeLine(line))} is there twice: a duplicate.`;
      return { kind: 'duplicate', text, sources: [twin, line] };
    }
    seen.set(key, line);
  }
  return null;
}

export function reversedLine(lines: Iterable<Line>, excess: Amount): Explanation | null {
  const line = onlyOne(lines, ({ amount }) => amount * 2n === excess);
  if (line === null) return null;
  const text = `It is twice ${describeLine(line)}, which may have the wrong sign.`;
  return { kind: 'sign', text, sources: [line] };
}

export function transposedLine(lines: Iterable<Line>, excess: Amount): Explanation | null {
  if (excess % 9n !== 0n) return null;
  const line = onlyOne(lines, ({ amount }) => isTransposition(amount, amount - excess));
  if (line === null) return null;
  const right = displayAmount(absolute(line.amount - excess));
  const text = `${capitalised(describeLine(line))} ties as ${right}: two digits may be transposed.`;
  return { kind: 'transposed', text, sources: [line] };
}

export function extraLine(lines: Iterable<Line>, excess: Amount): Explanation | null {
  const line = onlyOne(lines, ({ amount }) => amount === excess);
  if (line === null) return null;
  return { kind: 'extra-line', text: `It equals ${describeLine(line)}.`, sources: [line] };
}

/** Where two lines would do, naming one of them would be a guess. */
function onlyOne(lines: Iterable<Line>, fits: (line: Line) => boolean): Line | null {
  let found: Line | null = null;
  for (const line of lines) {
    if (!fits(line)) continue;
    if (found !== null) return null;
    found = line;
  }
  return found;
}
