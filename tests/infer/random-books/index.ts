import { type Random, seededRandom } from '../../../scripts/seeded-random.js';
import {
  type Account,
  type Books,
  type Line,
  money,
  randomBooks,
  shuffled,
  words,
} from './books.js';
import { type Field, type Medium, Style } from './files.js';

const MASTERS = [
  'periods',
  'periods',
  'periods',
  'running',
  'sides',
  'rows',
  'both ends',
  'both ends',
  'closing',
] as const;

export interface Choices {
  medium: Medium;
  master: (typeof MASTERS)[number];
  sign: 'signed' | 'flag' | 'columns';
  companies: string[];
  storesPeriod: boolean;
  entries: number;
  faults: number;
  /** Pads the journal's records to this length. */
  lineBytes?: number;
  /** Breaks the tie between the files, and leaves each looking right. */
  spoil: 'nothing' | 'amounts' | 'accounts' | 'other books';
}

export interface Generated {
  files: Record<string, Buffer>;
  books: Books;
  choices: Choices;
  description: string;
}

/** Books in a layout of their own. The same seed gives the same bytes. */
export function generate(seed: number, given: Partial<Choices> = {}): Generated {
  const random = seededRandom(seed);
  const choices: Choices = {
    medium: random.pick(['text', 'text', 'binary', 'binary', 'binary', 'delimited', 'terminated']),
    master: random.pick(MASTERS),
    sign: random.pick(['signed', 'signed', 'flag', 'columns']),
    companies: random.pick([[''], [''], [''], ['01', '02'], ['A', 'B', 'K']]),
    storesPeriod: random.next() < 0.4,
    entries: random.between(40, 300),
    faults: random.pick([0, 0, 0, 1]),
    spoil: 'nothing',
    ...given,
  };
  const plan = {
    ...choices,
    postsLate: choices.storesPeriod,
    hasOpenings: choices.master !== 'closing',
  };
  const books = randomBooks(random, plan);
  const stored = spoil(random, books, choices);
  const [detail, master, other] = [0, 1, 2].map(() => new Style(random, choices.medium));
  const key = keyFields(random, books);
  const hasChart = choices.master === 'rows' || random.next() < 0.5;
  const contents = [
    detailFile(detail, books, choices, key),
    masterFile(master, stored, choices, key, hasChart),
    ...(hasChart ? [chartFile(other, books.accounts, key)] : []),
    ...(random.next() < 0.5 ? [stockFile(other)] : []),
  ];
  const files = Object.fromEntries(
    shuffled(random, contents).map((bytes, index) => [`F${index + 1}.DAT`, bytes]),
  );
  const description = [
    choices.medium,
    choices.sign,
    ...detail.names,
    choices.master,
    master.names[0],
  ].join(', ');
  return { files, books, choices, description };
}

/** Gives the accounts as the master will store them. */
function spoil(random: Random, books: Books, { faults, spoil: what }: Choices): Account[] {
  for (let count = 0; count < faults; count += 1) random.pick(books.lines).amount += 900;
  const column = what === 'amounts' ? 'amount' : 'account';
  if (what === 'amounts' || what === 'accounts') {
    const others = shuffled(random, books.lines).map((line) => line[column]);
    books.lines = books.lines.map((line, index) => ({ ...line, [column]: others[index] }));
  }
  if (what !== 'other books') return books.accounts;
  return books.accounts.map((account) => ({
    ...account,
    periods: account.periods.map((net) => net && money(random)),
  }));
}

type KeyFields = <Item extends { company: string }>(
  style: Style,
  code: (item: Item) => string,
) => Field<Item>[][];

function keyFields(random: Random, books: Books): KeyFields {
  const width = books.accounts[0].code.length + random.pick([0, 0, 2, 6]);
  const isTogether = random.next() < 0.6;
  return (style, code) => {
    const account = style.text(width, code);
    if (books.companies.length === 1) return [[account]];
    const company = style.text(
      books.companies[0].length,
      (item: { company: string }) => item.company,
    );
    return isTogether ? [[company, account]] : [[company], [account]];
  };
}

function sometimes<Item>(random: Random, share: number, make: () => Item): Item[] {
  return random.next() < share ? [make()] : [];
}

function detailFile(style: Style, books: Books, choices: Choices, key: KeyFields) {
  const { random } = style;
  const marks = random.pick([
    ['D', 'C'],
    ['DR', 'CR'],
    ['1', '2'],
    [' ', '-'],
  ]);
  const amounts: Record<Choices['sign'], () => Field<Line>[][]> = {
    signed: () => [[style.amount((line) => line.amount)]],
    flag: () => [
      [style.amount((line) => Math.abs(line.amount))],
      [style.text(marks[0].length, (line) => marks[Number(line.amount < 0)])],
    ],
    columns: () => [
      [
        style.amount((line) => Math.max(line.amount, 0)),
        style.amount((line) => Math.max(-line.amount, 0)),
      ],
    ],
  };
  const isByAccount = random.next() < 0.3;
  const order = (line: Line) => line.company + line.account;
  const lines = isByAccount
    ? books.lines.toSorted((a, b) => Number(order(a) > order(b)) - Number(order(a) < order(b)))
    : books.lines;
  return style.file<Line>(
    lines,
    [
      ...key<Line>(style, (line) => line.account),
      ...amounts[choices.sign](),
      [style.date((line) => line.day)],
      ...sometimes(random, 0.8, () => [
        style.count<Line>(random.between(6, 8), (line) => line.entry),
      ]),
      ...sometimes(random, 0.8, () => [
        style.text<Line>(random.between(16, 30), (line) => line.words),
      ]),
      ...sometimes(random, Number(choices.storesPeriod), () => [
        style.count<Line>(2, (line) => line.period),
      ]),
      // Decoys: a signed quantity, a price, a date that follows each line, and a reference.
      ...sometimes(random, 0.6, () => [
        style.amount<Line>((line) => Math.sign(line.amount) * random.between(0, 40) * 100),
      ]),
      ...sometimes(random, 0.5, () => [style.amount<Line>(() => money(random))]),
      ...sometimes(random, 0.25, () => [
        style.date<Line>((line) => line.day + random.between(0, 45)),
      ]),
      ...sometimes(random, 0.4, () => [style.count<Line>(6, () => random.between(1, 99_999))]),
    ],
    choices.lineBytes,
  );
}

type Stored = Account & { set: string; period: number };

function masterFile(
  style: Style,
  accounts: Account[],
  choices: Choices,
  key: KeyFields,
  hasChart: boolean,
) {
  const { random } = style;
  const isNatural = choices.master !== 'sides' && random.next() < 0.15;
  const signed = (cents: (row: Stored) => number) =>
    style.amount<Stored>((row) =>
      isNatural && 'LQI'.includes(row.type) ? -cents(row) : cents(row),
    );
  const closing = (row: Stored, count = 13) =>
    row.periods.slice(0, count).reduce((sum, net) => sum + net, row.opening);
  const count = random.pick([12, 12, 13]);
  const run = (field: (index: number) => Field<Stored>) =>
    Array.from({ length: count }, (_, index) => field(index));
  const opening = signed((row) => row.opening);
  const periods = run((index) => signed((row) => row.periods[index]));
  const shapes: Record<Choices['master'], () => Field<Stored>[][]> = {
    periods: () => (random.next() < 0.7 ? [[opening, ...periods]] : [[opening], periods]),
    running: () => [[opening, ...run((index) => signed((row) => closing(row, index + 1)))]],
    sides: () => [
      [opening],
      [1, -1].flatMap((side) =>
        run((index) => signed((row) => Math.max(0, side * row.periods[index]))),
      ),
    ],
    rows: () => [
      [signed((row) => (row.period === 0 ? row.opening : row.periods[row.period - 1]))],
      [style.count(2, (row) => row.period)],
    ],
    'both ends': () => [[opening], [signed((row) => closing(row))]],
    closing: () => [[signed((row) => closing(row))]],
  };
  const hasBudgetRecords = choices.master === 'periods' && random.next() < 0.3;
  const budget = (account: Account) => ({
    ...account,
    opening: 0,
    periods: account.periods.map(() => money(random)),
  });
  const rows = accounts.flatMap((account): Stored[] => {
    if (choices.master === 'rows')
      return account.periods.map((_, period) => ({ ...account, set: 'A', period }));
    return [
      { ...account, set: 'A', period: 0 },
      ...(hasBudgetRecords ? [{ ...budget(account), set: 'B', period: 0 }] : []),
    ];
  });
  return style.file<Stored>(rows, [
    ...key<Stored>(style, (row) => row.code),
    ...shapes[choices.master](),
    ...sometimes(random, Number(!hasChart), () => [
      style.text<Stored>(random.between(18, 32), (row) => row.name),
    ]),
    ...sometimes(random, isNatural ? 1 : 0.5, () => [style.text<Stored>(1, (row) => row.type)]),
    ...sometimes(random, Number(hasBudgetRecords), () => [style.text<Stored>(1, (row) => row.set)]),
    // Decoys: a budget beside the actuals, and a limit.
    ...sometimes(random, choices.master === 'rows' ? 0 : 0.4, () =>
      run(() => style.amount(() => random.between(0, 90) * 5000)),
    ),
    ...sometimes(random, 0.5, () => [style.amount<Stored>(() => money(random))]),
  ]);
}

function chartFile(style: Style, accounts: Account[], key: KeyFields) {
  return style.file<Account>(accounts, [
    ...key<Account>(style, (account) => account.code),
    [style.text(style.random.between(18, 32), (account) => account.name)],
    [style.text(1, (account) => account.type)],
  ]);
}

/** A file that has nothing to do with the ledger. */
function stockFile(style: Style) {
  const { random } = style;
  const items = Array.from({ length: random.between(20, 150) }, (_, index) => index);
  return style.file<number>(items, [
    [style.text(8, (index) => `P${1000 + index * 3}`)],
    [style.text(24, () => words(random))],
    [style.amount(() => money(random))],
    [style.date(() => random.between(9000, 9900))],
  ]);
}
