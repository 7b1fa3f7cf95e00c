import { type Code, codeAt, fewValuedPlaces, keyAt } from '../columns/code-columns.js';
import { findWords } from '../columns/text-columns.js';
import { distinctCount, ranked, shareOf } from '../counting.js';
import { endOf, isClear, overlaps, type Place, type Sheet } from '../sheets/sheet.js';
import { type CodePair, foundShare, type KeyLink } from './key-links.js';
import { withQualifiers } from './qualifiers.js';
import type { LinkedTie, Search } from './search.js';

export interface ChartFile {
  readonly sheet: Sheet;
  /** For each of the journal's key fields. A chart that all companies share lacks the company. */
  readonly key: readonly (Code | undefined)[];
}

/** The file with one named record for each of the master's accounts, if that is not the master. */
export function findChart({ index, links }: Search, tie: LinkedTie): ChartFile | null {
  const { master, link } = tie;
  if (
    master.selector.length === 0 &&
    findWords(
      master.sheet,
      master.key.map((code) => code.place),
    ) !== null
  )
    return null;
  const charts = links.flatMap((other) => {
    const main = other.target === master.sheet ? null : aligned(other, link.pairs[0]);
    if (main === null || foundShare(index.rows, other.target, [main]) < 0.85) return [];
    const plain: KeyLink = { ...other, pairs: [main] };
    const extras = withQualifiers(index, plain).flatMap(({ pairs }) => pairs.slice(1));
    const key = link.pairs.map(
      ({ from }, at) =>
        (at === 0 ? main : extras.find((extra) => overlaps(extra.from.place, from.place)))?.to,
    );
    const codes = key.filter((code) => code !== undefined);
    const { sample } = other.target;
    const isUnique = distinctCount(sample, (row) => keyAt(row, codes)) >= sample.length * 0.95;
    if (
      !isUnique ||
      findWords(
        other.target,
        codes.map((code) => code.place),
      ) === null
    )
      return [];
    const covered = foundShare(master.sheet.probe, other.target, [
      { from: link.pairs[0].to, to: main.to },
    ]);
    return [{ sheet: other.target, key, covered }];
  });
  return ranked(charts, ({ covered, sheet }) => [Math.round(covered * 20), sheet.count])[0] ?? null;
}

/** Where the other link's target holds just the characters that `main` takes from the journal. */
function aligned({ pairs: [pair] }: KeyLink, main: CodePair): CodePair | null {
  if (!overlaps(pair.from.place, main.from.place)) return null;
  const [from, to, wanted] = [pair.from.place, pair.to.place, main.from.place];
  if (to.length === null || wanted.length === null || pair.to.form !== undefined)
    return { from: main.from, to: pair.to };
  const start = to.start + wanted.start - from.start;
  const length = endOf(to) + endOf(wanted) - endOf(from) - start;
  return start < 0 ? null : { from: main.from, to: { place: { part: to.part, start, length } } };
}

/** By class, the letters and words that systems use for it. An E is settled by what else is there. */
const TYPE_WORDS: Readonly<Record<string, RegExp>> = {
  asset: /^(?:a|assets?)$/i,
  liability: /^(?:l|liabilit(?:y|ies))$/i,
  equity: /^(?:c|o|q|equity|capital)$/i,
  income: /^(?:i|r|income|revenues?)$/i,
  expense: /^(?:x|expenses?)$/i,
};

export interface AccountTypes {
  readonly place: Place;
  /** Each class with its codes. */
  readonly codes: Readonly<Record<string, readonly string[]>>;
}

/** A field of nothing but the usual codes for the classes of account. */
export function findAccountTypes(sheet: Sheet, taken: readonly Place[]): AccountTypes | null {
  for (const { place, values } of fewValuedPlaces(sheet)) {
    if (values.length < 4 || values.length > 8 || !isClear(place, taken)) continue;
    const seen = [...new Set(sheet.sample.map((row) => codeAt(row, { place })))].filter(Boolean);
    const isFilled = shareOf(sheet.probe, (row) => /^[A-Z]|../.test(codeAt(row, { place }))) > 0.9;
    if (!isFilled) continue;
    const classOfE = seen.some((code) => TYPE_WORDS.expense?.test(code)) ? 'equity' : 'expense';
    const classOf = (code: string): string | undefined =>
      /^e$/i.test(code)
        ? classOfE
        : Object.keys(TYPE_WORDS).find((type) => TYPE_WORDS[type]?.test(code));
    const classes = Object.keys(TYPE_WORDS).map(
      (type) => [type, seen.filter((code) => classOf(code) === type)] as const,
    );
    const used = classes.filter(([, codes]) => codes.length > 0);
    if (used.length >= 4 && shareOf(seen, (code) => classOf(code) !== undefined) === 1) {
      return { place, codes: Object.fromEntries(used) };
    }
  }
  return null;
}
