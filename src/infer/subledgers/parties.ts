import { type Code, codeAt, keyAt } from '../columns/code-columns.js';
import { numberColumns } from '../columns/number-columns.js';
import { findWords } from '../columns/text-columns.js';
import { countWhere, distinctCount, ranked } from '../counting.js';
import { growField } from '../ledger/account-key.js';
import { indexKeys } from '../ledger/key-index.js';
import { findLinks } from '../ledger/key-links.js';
import { isScaled, type Money } from '../ledger/scale.js';
import { sharesRecords } from '../ledger/search.js';
import { isNearTotal } from '../ledger/ties.js';
import { isHeldWhole, type Place, type Row, type Sheet } from '../sheets/sheet.js';
import { type Controls, companyAt, moneyAt } from './controls.js';
import { type Documents, findCompany } from './documents.js';

/** A file with one record for each customer or vendor that some documents name. */
export interface PartyFile {
  readonly sheet: Sheet;
  readonly company: Code | undefined;
  readonly party: Code;
  /** The same in the documents. */
  readonly from: Code;
  readonly name: Place | null;
}

export interface PartyBalances {
  readonly file: PartyFile;
  readonly money: Money;
  readonly matched: number;
  readonly missed: number;
}

const BALANCES_TELLING = 3;

/** Likeliest first. */
export function findPartyFiles(
  documents: Documents,
  taken: readonly Place[],
  sheets: readonly Sheet[],
  controls: Controls,
): PartyFile[] {
  const { sheet } = documents;
  const fences = documents.company === undefined ? [] : [documents.company.place];
  const index = indexKeys(sheet, [...taken, ...fences]);
  const others = sheets.filter((other) => !sharesRecords(sheet, other) && isHeldWhole(other));
  const links = ranked(
    others.flatMap((other) => findLinks(index, other)),
    ({ kinds, likeness }) => [likeness * Math.log(kinds)],
  );
  return links.flatMap(({ target, pairs: [pair] }): PartyFile[] => {
    const company = findCompany(target, controls);
    const own = company === undefined ? [] : [company];
    const witnesses = [
      { sheet, taken, fences },
      { sheet: target, taken: [], fences: own.map(({ place }) => place) },
    ];
    const isRepeated = distinctCount(sheet.sample, (row) => codeAt(row, pair.from)) < sheet.count;
    const isKey = distinctCount(target.sample, (row) => keyAt(row, [...own, pair.to]));
    if (!isRepeated || isKey < target.count * 0.9) return [];
    const [from = pair.from, party = pair.to] = growField(witnesses, [pair.from, pair.to]);
    const name = findWords(target, [party.place, ...own.map(({ place }) => place)]);
    return [{ sheet: target, company, party, from, name }];
  });
}

export function partyKey(row: Row, file: { company: Code | undefined }, party: Code): string {
  return `${companyAt(row, file)}\n${codeAt(row, party)}`;
}

/** The column of a party's record that holds what its documents come to. */
export function findBalances(
  file: PartyFile,
  owed: ReadonlyMap<string, number>,
): PartyBalances | null {
  const { sheet } = file;
  const rows = sheet.sample.map(
    (row) => [row, owed.get(partyKey(row, file, file.party)) ?? 0] as const,
  );
  const owing = rows.filter(([, total]) => total !== 0);
  const fits = numberColumns(sheet).flatMap((plus) =>
    [0, 2].flatMap((decimals) =>
      [1, -1].flatMap((sign): PartyBalances[] => {
        const money = { figure: { plus }, decimals, sign };
        const agrees = ([row, total]: readonly [Row, number]): boolean =>
          moneyAt(row, money) === total;
        if (!owing.slice(0, 6).some(agrees) || (decimals > 0 && isScaled(sheet, { plus })))
          return [];
        const matched = countWhere(owing, agrees);
        return [{ file, money, matched, missed: countWhere(rows, (each) => !agrees(each)) }];
      }),
    ),
  );
  const [best] = ranked(fits, ({ matched, missed }) => [matched - missed]);
  const isProof =
    best && best.matched >= BALANCES_TELLING && isNearTotal(best.matched, best.missed);
  return isProof ? best : null;
}
