import { type Code, codeAt, codeOfPlace, fewValuedPlaces, keyAt } from '../columns/code-columns.js';
import { distinctCount, ranked, remembered, spread } from '../counting.js';
import { isClear, type Row, type Sheet } from '../sheets/sheet.js';
import type { KeyIndex } from './key-index.js';
import { type CodePair, foundShare, type KeyLink } from './key-links.js';

interface SmallCode {
  readonly code: Code;
  readonly values: ReadonlySet<string>;
}

const smallCodesOf = remembered((sheet: Sheet): SmallCode[] => {
  const rows = spread(sheet.sample, 1200);
  return fewValuedPlaces(sheet)
    .filter(({ values }) => values.length <= 30)
    .map(({ place }) => codeOfPlace(sheet, place))
    .map((code) => ({ code, values: new Set(rows.map((row) => codeAt(row, code))) }));
});

/** The link with a company or department that is kept apart from the account, in each likely way. */
export function withQualifiers(
  index: KeyIndex,
  link: KeyLink,
  isTime: (code: Code) => boolean = () => false,
): KeyLink[] {
  const { target, pairs } = link;
  const keysOf = (all: readonly CodePair[]): number =>
    distinctCount(target.sample, (row) =>
      keyAt(
        row,
        all.map((pair) => pair.to),
      ),
    );
  const smallCodes = (sheet: Sheet, main: Code): SmallCode[] =>
    smallCodesOf(sheet).filter(({ code }) => isClear(code.place, [main.place]));
  const [keys, found] = [keysOf(pairs), foundShare(index.rows, target, pairs)];
  if (keys === target.sample.length) return [];
  const targets = smallCodes(target, pairs[0].to).filter(
    ({ code }) => keysOf([...pairs, { from: code, to: code }]) > keys,
  );
  const extras = smallCodes(index.sheet, pairs[0].from)
    .filter(({ code }) => !isTime(code))
    .flatMap((from) =>
      targets
        .filter(
          (to) =>
            to.values.size <= from.values.size * 2 + 1 &&
            [...from.values].every((value) => to.values.has(value)),
        )
        .map((to) => ({ from: from.code, to: to.code }))
        .filter((extra) => holdsWith(index.rows, target, [...pairs, extra], found)),
    );
  // A digit of an amount is found in a file of every period, but has many more values than a company.
  const kindsOf = ({ from }: CodePair): number =>
    distinctCount(index.rows, (row) => codeAt(row, from));
  const useful = ranked(extras, (extra) => [-kindsOf(extra), keysOf([...pairs, extra])]);
  const together: CodePair[] = [];
  for (const extra of useful.slice(0, 8)) {
    const all = [...pairs, ...together, extra];
    if (keysOf(all) > keysOf(all.slice(0, -1)) && holdsWith(index.rows, target, all, found))
      together.push(extra);
  }
  const choices = [
    ...useful.slice(0, 3).map((extra) => [extra]),
    ...(together.length > 1 ? [together] : []),
  ];
  return choices.map((extra) => ({ ...link, pairs: [...pairs, ...extra] }));
}

function holdsWith(
  rows: readonly Row[],
  target: Sheet,
  pairs: readonly CodePair[],
  found: number,
): boolean {
  return foundShare(rows, target, pairs) >= found - 0.02;
}
