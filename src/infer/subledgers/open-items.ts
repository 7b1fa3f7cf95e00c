import type { Subledger } from '../../store/tables/subledgers.js';
import type { Code } from '../columns/code-columns.js';
import { ranked, sumOf } from '../counting.js';
import type { Place, Sheet } from '../sheets/sheet.js';
import { type ItemLink, linkToItems, type Payments, paidAt, paymentSums } from './applications.js';
import type { Control, Controls } from './controls.js';
import { columnOf, type Documents, placesOfMoney, type Trace, traceOf } from './documents.js';
import {
  findBalances,
  findPartyFiles,
  type PartyBalances,
  type PartyFile,
  partyKey,
} from './parties.js';
import { amountAt, BalanceIndex, combined, plainSums, type Sum, tiersOf } from './totals.js';

/** A file of payments, and how it names the items. */
export interface Applied extends Payments, ItemLink {
  readonly party: Code | null;
}

/** A file whose records come to the balance of one account. */
export interface OpenItems {
  readonly documents: Documents;
  readonly trace: Trace | null;
  /** What each item stands at before `applied`. What is owed, either way, is positive. */
  readonly sum: Sum;
  readonly applied: Applied | null;
  readonly ledger: Subledger;
  readonly control: Control;
  /** The items come to exactly the account's balance. */
  readonly isExact: boolean;
  readonly parties: PartyFile | null;
  readonly balances: PartyBalances | null;
}

/** One file, and all that it may be compared with. */
export interface ItemSearch {
  readonly documents: Documents;
  readonly trace: Trace | null;
  readonly others: readonly Documents[];
  readonly sheets: readonly Sheet[];
  readonly controls: Controls;
}

interface Reading {
  readonly sum: Sum;
  readonly payments: Payments | null;
  readonly control: Control;
  readonly isExact: boolean;
  /** That a wrong reading would fit as well. */
  readonly chance: number;
}

/** One total proves a reading only where chance is out of the question, or other evidence agrees. */
const CHANCE_ALONE = 0.002;
const CHANCE_WITH_LINES = 0.1;
const TRACED_SHARE = 0.5;
const READINGS_TRIED = 8;
const NEAR_SHARE = 0.25;

export function findOpenItems(search: ItemSearch): OpenItems | null {
  const isHopeful = ({ chance, payments }: Reading): boolean =>
    chance < (payments === null ? 0.5 : CHANCE_WITH_LINES);
  const exact = ranked(exactReadings(search).filter(isHopeful), ({ chance }) => [-chance]);
  const readings = [exact, nearReadings(search)].flatMap((each) =>
    each.filter(({ control }) => mayBeControl(control)).slice(0, READINGS_TRIED),
  );
  const partyFiles = new Map<Documents, PartyFile[]>();
  const partiesOf = (documents: Documents, taken: readonly Place[]): PartyFile[] => {
    const dated = [...taken, ...documents.dates.slice(0, 1).map(({ place }) => place)];
    const files =
      partyFiles.get(documents) ?? findPartyFiles(documents, dated, search.sheets, search.controls);
    partyFiles.set(documents, files);
    return files;
  };
  for (const reading of readings) {
    const items = tryReading(search, reading, partiesOf);
    if (items !== null) return items;
  }
  return null;
}

function lessPaid(sum: Sum, payments: Payments): Sum['totals'] {
  const sign = sumOf(sum.totals.values(), (total) => total) < 0 ? -1 : 1;
  return combined([
    [sum.totals, 1],
    [payments.totals, -sign],
  ]);
}

function exactReadings({ documents, others, controls }: ItemSearch): Reading[] {
  const index = new BalanceIndex(controls.all);
  const readings: Reading[] = [];
  const add = (totals: Sum['totals'], sum: Sum, payments: Payments | null, tried: number): void => {
    for (const control of index.equalTo(totals)) {
      readings.push({
        sum,
        payments,
        control,
        isExact: true,
        chance: index.chanceOf(control, tried),
      });
    }
  };
  let tried = 0;
  for (const tier of tiersOf(documents)) {
    tried += tier.length;
    for (const sum of tier) add(sum.totals, sum, null, tried);
  }
  const amounts = plainSums(documents).slice(0, READINGS_TRIED * 3);
  for (const payments of others.map(paymentSums)) {
    for (const sum of amounts) {
      for (const each of payments)
        add(lessPaid(sum, each), sum, each, amounts.length * payments.length);
    }
  }
  return readings;
}

/** Where the items are lines of an account and do not come to its balance, one of them is at fault. */
function nearReadings({ documents, trace, others, controls }: ItemSearch): Reading[] {
  const accounts = (trace?.accounts ?? []).filter(([, share]) => share >= TRACED_SHARE);
  if (trace === null || accounts.length === 0) return [];
  const isTraced = ({ money }: Sum): boolean => columnOf(money) === columnOf(trace.money);
  const [plain = [], ...later] = tiersOf(documents);
  const alone = [...plain, ...later.flat().filter(isTraced)].map((sum) => ({
    sum,
    payments: null,
  }));
  const posted = others.filter((other) =>
    traceOf(other, controls)?.accounts.some(
      ([account, share]) => share >= TRACED_SHARE && accounts.some(([each]) => each === account),
    ),
  );
  const paid = plain
    .filter(isTraced)
    .flatMap((sum) => posted.flatMap(paymentSums).map((payments) => ({ sum, payments })));
  const named = controls.all.filter(({ account }) => accounts.some(([each]) => each === account));
  const near = [...alone, ...paid].flatMap(({ sum, payments }) => {
    const totals = payments === null ? sum.totals : lessPaid(sum, payments);
    return named.map((control) => {
      const total = totals.get(documents.company === undefined ? '' : control.company) ?? 0;
      const gap = Math.abs(Math.abs(total / control.closing) - 1);
      return { sum, payments, control, chance: 1, gap, isExact: gap === 0 };
    });
  });
  return ranked(
    near.filter(({ gap }) => gap < NEAR_SHARE),
    ({ sum, payments, gap }) => [Number(plain.includes(sum) && payments === null), -gap],
  );
}

function tryReading(
  { documents, trace }: ItemSearch,
  { sum: stored, payments, control, chance, isExact }: Reading,
  partiesOf: (documents: Documents, taken: readonly Place[]) => PartyFile[],
): OpenItems | null {
  const sign = sumOf(stored.totals.values(), (total) => total) < 0 ? -1 : 1;
  const sum = { ...stored, money: { ...stored.money, sign } };
  const files = partiesOf(documents, placesOfMoney(sum.money)).filter(
    ({ sheet }) => sheet !== payments?.documents.sheet,
  );
  const [likeliest = null] = ranked(files, ({ name }) => [Number(name !== null)]);
  const applied = payments && appliedTo(documents, sum, payments, likeliest, partiesOf);
  if (payments !== null && applied === null) return null;
  const [balances = null] = files.flatMap(
    (file) => findBalances(file, owedBy(documents, sum, applied, file.from)) ?? [],
  );
  const traced = trace?.accounts.find(([account]) => account === control.account)?.[1] ?? 0;
  const limit = traced >= TRACED_SHARE || applied !== null ? CHANCE_WITH_LINES : CHANCE_ALONE;
  if (balances === null && chance > limit) return null;
  const parties = (balances?.file.name && applied === null ? balances.file : likeliest) ?? null;
  if (parties === null && !OPEN_ITEM_ACCOUNT.test(control.name)) return null;
  const ledger = control.closing > 0 ? 'receivables' : 'payables';
  return {
    documents,
    trace,
    sum,
    applied,
    ledger,
    control,
    isExact,
    parties,
    balances,
  };
}

function appliedTo(
  items: Documents,
  sum: Sum,
  payments: Payments,
  parties: PartyFile | null,
  partiesOf: (documents: Documents, taken: readonly Place[]) => PartyFile[],
): Applied | null {
  const { documents } = payments;
  const files = parties === null ? [] : partiesOf(documents, placesOfMoney(payments.amount));
  const party = files.find(({ sheet }) => sheet === parties?.sheet)?.from ?? null;
  const placesOfCodes = (...codes: (Code | null | undefined)[]): Place[] =>
    codes.flatMap((code) => code?.place ?? []);
  const link = linkToItems(payments, items, {
    inItems: [
      ...placesOfMoney(sum.money),
      ...placesOfCodes(items.company, parties?.from, items.dates[0]),
    ],
    inPayments: placesOfCodes(documents.company, party),
  });
  return link && { ...payments, ...link, party };
}

function owedBy(
  documents: Documents,
  sum: Sum,
  applied: Applied | null,
  party: Code,
): Map<string, number> {
  const owed = new Map<string, number>();
  const add = (key: string, amount: number): void => {
    owed.set(key, (owed.get(key) ?? 0) + amount);
  };
  for (const row of documents.sheet.sample)
    add(partyKey(row, documents, party), amountAt(row, sum));
  if (applied === null) return owed;
  const owners = new Map(
    documents.sheet.sample.map((row) => [
      partyKey(row, documents, applied.inItems),
      partyKey(row, documents, party),
    ]),
  );
  for (const row of applied.documents.sheet.sample) {
    const named = applied.party && partyKey(row, applied.documents, applied.party);
    const owner = named ?? owners.get(partyKey(row, applied.documents, applied.inPayments));
    add(owner ?? '', -paidAt(row, applied));
  }
  return owed;
}

const OPEN_ITEM_ACCOUNT = /receiv|payabl|debtor|creditor|\bA\/?[RP]\b/i;
const OTHER_ACCOUNT =
  /sales|revenue|income|expense|cost|invent|stock|equipment|deprec|cash|bank|checking/i;

/** Stock, fixed assets and a year's sales also come to an account's balance. */
function mayBeControl({ name, isEarnings }: Control): boolean {
  return OPEN_ITEM_ACCOUNT.test(name) || !(isEarnings || OTHER_ACCOUNT.test(name));
}
