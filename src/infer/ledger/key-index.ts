import { type Code, codeAt, isPrintable } from '../columns/code-columns.js';
import { binaryIntegers } from '../columns/number-columns.js';
import { range, remembered, shareOf, spread } from '../counting.js';
import {
  isClear,
  isOneValue,
  type Place,
  type Row,
  type Sheet,
  wholePart,
} from '../sheets/sheet.js';

const KEY_LENGTH_MAX = 24;
const VALUES_PROBED = 12;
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
      listed.push(codes.length);
      codesByHash.set(hash, listed);
    }
    codes.push({ code, probes: probes.length, distinct: distinct.length });
  }
  return { sheet, rows, codes, codesByHash, sieve };
}

/** Each code of the target, with those of its hashes that the index may hold. */
export function* targetHashes(target: Sheet, sieve: Uint8Array): Generator<[Code, Set<number>]> {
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
