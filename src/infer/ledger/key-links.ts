import { type Code, codeAt, codesId, keyAt } from '../columns/code-columns.js';
import { POINTED } from '../columns/number-forms.js';
import {
  commonest,
  countBy,
  countWhere,
  partitionOf,
  ranked,
  remembered,
  shareOf,
} from '../counting.js';
import { isClear, type Place, type Row, type Sheet } from '../sheets/sheet.js';
import { type KeyIndex, targetHashes } from './key-index.js';

/** The same thing, named in two files. */
export interface CodePair {
  readonly from: Code;
  readonly to: Code;
}

/** Fields of one file whose values are found in another. The first pair is the main one. */
export interface KeyLink {
  readonly target: Sheet;
  readonly pairs: readonly [CodePair, ...CodePair[]];
  /** How many values the field has. */
  readonly kinds: number;
  /** How much the target's field looks like a key. */
  readonly likeness: number;
}

const FOUND_SHARE = 0.85;
const KEY_SETS_KEPT = 40;
const LINKS_MAX = 5;
const ROWS_COUNTED = 2500;
const LINKS_CHECKED = 150;
/** The likeliest ways in which the indexed file's records name the target's, best first. */
export function findLinks(index: KeyIndex, target: Sheet, taken: readonly Place[] = []): KeyLink[] {
  const found: { pair: CodePair; distinct: number }[] = [];
  const hits = new Uint8Array(index.codes.length);
  for (const [to, hashes] of targetHashes(target, index.sieve)) {
    if (hashes.size < 2 || !isClear(to.place, taken)) continue;
    const touched: number[] = [];
    for (const hash of hashes) {
      for (const id of index.codesByHash.get(hash) ?? []) {
        if (hits[id] === 0) touched.push(id);
        hits[id] = (hits[id] ?? 0) + 1;
      }
    }
    for (const id of touched) {
      const from = index.codes[id];
      if (from !== undefined && (hits[id] ?? 0) >= from.probes * 0.7) {
        found.push({ pair: { from: from.code, to }, distinct: from.distinct });
      }
      hits[id] = 0;
    }
  }
  const likenessOf = remembered((code: Code) => keyLikeness(target, code));
  const scored = found.map(({ pair, distinct }) => ({
    pair,
    kinds: distinct,
    // Two characters are found almost anywhere.
    likeness:
      likenessOf(pair.to) * ((pair.from.place.length ?? 3) <= 2 && !pair.from.form ? 0.3 : 1),
  }));
  const likeliest = ranked(scored, ({ pair, kinds, likeness }) => [
    kinds * likeness,
    -lengthOf(pair),
  ]).slice(0, LINKS_CHECKED);
  const unlike = new Map<string, KeyLink>();
  const inIndex = remembered((code: Code) => partitionOf(index.rows, (row) => codeAt(row, code)));
  const inTarget = remembered((code: Code) =>
    partitionOf(target.probe, (row) => codeAt(row, code)),
  );
  for (const { pair, kinds, likeness } of likeliest) {
    // Many cuts of one wrong place must not crowd out the right one.
    const startsAlike = ({ pairs: [{ from }] }: KeyLink): boolean =>
      from.place.part === pair.from.place.part && from.place.start === pair.from.place.start;
    if (countWhere(unlike.values(), startsAlike) >= 2) continue;
    const id = `${inIndex(pair.from)} ${inTarget(pair.to)}`;
    const exact = unlike.has(id) ? null : exactPair(index.rows, target, pair);
    if (exact !== null) unlike.set(id, { target, pairs: [exact], kinds, likeness });
    if (unlike.size >= LINKS_MAX) break;
  }
  return [...unlike.values()];
}

function lengthOf({ from, to }: CodePair): number {
  return (from.place.length ?? 0) + (to.place.length ?? 0);
}

/**
 * Two digits of an amount take every value, so finding a value among them means nothing. A key
 * uses few of the values that it could, and has as many records for one as for another.
 */
function keyLikeness(target: Sheet, code: Code): number {
  const rows = target.count <= ROWS_COUNTED ? target.sample : target.head;
  const counts = countBy(rows, (row) => codeAt(row, code));
  const values = [...counts.keys()];
  const lengths = values.map((value) => value.replace(/\s/g, '').replace(/^0+/, '').length);
  const length = commonest(lengths) ?? 0;
  const room = 10 ** Math.min(8, length) / values.length;
  const rarity = Math.min(Math.log10(Math.max(room, 1)), 1);
  const usual = commonest(counts.values());
  const evenness =
    (countWhere(counts.values(), (count) => count === usual) * (usual ?? 0)) / rows.length;
  const isWordy = shareOf(values, (value) => /\p{Ll}{2}|\p{L} \p{L}/u.test(value)) > 0.5;
  return (0.05 + rarity) * (0.3 + evenness) * (isWordy ? 0.1 : 1);
}

const keySets = remembered((_: Sheet) => new Map<string, ReadonlySet<string>>());

export function foundShare(
  rows: readonly Row[],
  target: Sheet,
  pairs: readonly CodePair[],
): number {
  const [from, to] = [pairs.map((pair) => pair.from), pairs.map((pair) => pair.to)];
  const id = codesId(to);
  const keys = keySets(target).get(id) ?? new Set(target.sample.map((row) => keyAt(row, to)));
  if (keySets(target).size > KEY_SETS_KEPT) keySets(target).clear();
  keySets(target).set(id, keys);
  return shareOf(rows, (row) => keys.has(keyAt(row, from)));
}

/** Hashes ignore padding. As text, or else as numbers, the values must really be the same. */
function exactPair(rows: readonly Row[], target: Sheet, pair: CodePair): CodePair | null {
  const numeric = (code: Code): Code => ({ form: POINTED, ...code });
  const asNumbers = { from: numeric(pair.from), to: numeric(pair.to) };
  const areNumbers = rows.every((row) => /^\d*$/.test(codeAt(row, pair.from)));
  const [best] = ranked(areNumbers ? [pair, asNumbers] : [pair], (each) => [
    foundShare(rows, target, [each]),
  ]);
  return best !== undefined && foundShare(rows, target, [best]) >= FOUND_SHARE ? best : null;
}
