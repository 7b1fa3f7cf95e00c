import { type Code, codeAt, codesId, isPrintable, keyAt } from '../columns/code-columns.js';
import { binaryIntegers } from '../columns/number-columns.js';
import { POINTED } from '../columns/number-forms.js';
import {
  commonest,
  countBy,
  countWhere,
  partitionOf,
  range,
  ranked,
  remembered,
  shareOf,
  spread,
} from '../counting.js';
import {
  isClear,
  isOneValue,
  type Place,
  type Row,
  type Sheet,
  wholePart,
} from '../sheets/sheet.js';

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

const KEY_LENGTH_MAX = 24;
const VALUES_PROBED = 12;
const FOUND_SHARE = 0.85;
const KEY_SETS_KEPT = 40;
const LINKS_MAX = 5;
const ROWS_COUNTED = 2500;
const LINKS_CHECKED = 150;
const SIEVE_BITS = 20;

/** The fields of a file that could name something, each with a few of its values hashed. */
export interface KeyIndex {
  readonly sheet: Sheet;
  readonly rows: readonly Row[];
  readonly codes: readonly {
    readonly code: Code;
    readonly probes: number;
    readonly distinct: number;
  }[];
  readonly codesByHash: ReadonlyMap<number, readonly number[]>;
  /** Rules out most hashes faster than the map can. */
  readonly sieve: Uint8Array;
}

/** Blanks and leading zeros are passed over, so a code is found however each file pads it. */
function hashWith(hash: number, code: number): number {
  if (!(code > 32) || (hash === 0 && code === 48)) return hash;
  return (Math.imul(hash, 31_337) + code) & 0x3fff_ffff;
}

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at += 1) hash = hashWith(hash, text.charCodeAt(at));
  return hash;
}

/** Runs of text that could start and end a code, by start: `ends` are where such a code could end. */
const textRuns = remembered((sheet: Sheet): { part: number; start: number; ends: number[] }[] =>
  sheet.widths.flatMap((width, part) => {
    if (isOneValue(sheet, part)) return [];
    const columns = range(0, width).map((at) => sheet.probe.map((row) => row[part]?.[at] ?? ' '));
    const isText = columns.map(
      (column) => shareOf(column, (each) => each === '\0' || isPrintable(each)) > 0.97,
    );
    const isUsed = columns.map((column) => column.some((each) => each > ' '));
    const isBusy = columns.map((column) => shareOf(column, (each) => each > ' ') > 0.5);
    const isZero = columns.map((column) => column.every((each) => each === '0'));
    return range(0, width)
      .filter((start) => isText[start] && isUsed[start] && !isZero[start])
      .map((start) => {
        let limit = start;
        // A gap may lie between an account and its department, but not beside a stray character.
        const isAstray = (at: number): boolean =>
          at > start && !isUsed[at - 1] && isUsed[at] === true && !(isBusy[start] && isBusy[at]);
        while (limit < start + KEY_LENGTH_MAX && isText[limit] && !isAstray(limit)) limit += 1;
        return { part, start, ends: range(start + 1, limit + 1).filter((end) => isUsed[end - 1]) };
      });
  }),
);

function wholeCodes(sheet: Sheet): Code[] {
  const isText = (part: number): boolean =>
    isOneValue(sheet, part) &&
    sheet.probe.some((row) => isPrintable(codeAt(row, { place: wholePart(part) })));
  const parts = range(0, sheet.widths.length).filter(isText);
  return [...parts.map((part) => ({ place: wholePart(part) })), ...binaryIntegers(sheet)];
}

export function indexKeys(sheet: Sheet, taken: readonly Place[]): KeyIndex {
  const rows = spread(sheet.sample, 400);
  const windows = textRuns(sheet).flatMap(({ part, start, ends }) =>
    ends.map((end): Code => ({ place: { part, start, length: end - start } })),
  );
  const codes: { code: Code; probes: number; distinct: number }[] = [];
  const codesByHash = new Map<number, number[]>();
  const sieve = new Uint8Array(1 << SIEVE_BITS);
  for (const code of [...wholeCodes(sheet), ...windows]) {
    if (!isClear(code.place, taken)) continue;
    const hashes = rows.map((row) => hashOf(codeAt(row, code)));
    const distinct = [...new Set(hashes)].filter((hash) => hash !== 0);
    if (distinct.length < 2 || shareOf(hashes, (hash) => hash === 0) > 0.15) continue;
    const probes = spread(distinct, VALUES_PROBED);
    for (const hash of probes) {
      sieve[hash % sieve.length] = 1;
      const listed = codesByHash.get(hash) ?? [];
      if (listed.push(codes.length) === 1) codesByHash.set(hash, listed);
    }
    codes.push({ code, probes: probes.length, distinct: distinct.length });
  }
  return { sheet, rows, codes, codesByHash, sieve };
}

/** Each code of the target, with those of its hashes that the index may hold. */
function* targetHashes(target: Sheet, sieve: Uint8Array): Generator<[Code, Set<number>]> {
  for (const code of wholeCodes(target)) {
    yield [code, new Set(target.sample.map((row) => hashOf(codeAt(row, code))))];
  }
  for (const { part, start, ends } of textRuns(target)) {
    const last = ends.at(-1) ?? start;
    const byEnd = range(start, last).map(() => new Set<number>());
    for (const row of target.sample) {
      const text = row[part] ?? '';
      let [hash, isEnded] = [0, false];
      for (let at = start; at < last; at += 1) {
        const code = text.charCodeAt(at);
        isEnded ||= code === 0;
        if (!isEnded) hash = hashWith(hash, code);
        if (sieve[hash % sieve.length] === 1) byEnd[at - start]?.add(hash);
      }
    }
    for (const end of ends) {
      yield [{ place: { part, start, length: end - start } }, byEnd[end - 1 - start] ?? new Set()];
    }
  }
}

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
