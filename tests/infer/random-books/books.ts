import type { Random } from '../../../scripts/seeded-random.js';

export interface Account {
  company: string;
  code: string;
  name: string;
  type: 'A' | 'L' | 'Q' | 'I' | 'E';
  /** In cents, as all amounts here. */
  opening: number;
  periods: number[];
}

export interface Line {
  company: string;
  entry: number;
  account: string;
  /** Days since 1970. */
  day: number;
  period: number;
  amount: number;
  words: string;
}

export interface Books {
  companies: string[];
  accounts: Account[];
  lines: Line[];
  year: number;
}

export interface Plan {
  companies: string[];
  entries: number;
  /** With stored periods, a few entries are posted to the period after their date's. */
  postsLate: boolean;
  hasOpenings: boolean;
}

const FIRST_WORDS =
  'Main Petty Trade Office Shop Motor Plant Accrued Other Export Rental Prepaid'.split(' ');
const LAST_WORDS =
  'cash supplies sales wages freight tools repairs taxes fees stock interest postage'.split(' ');

export function words(random: Random) {
  return `${random.pick(FIRST_WORDS)} ${random.pick(LAST_WORDS)}`;
}

/** From a few dollars to some thousands, and often round. */
export function money(random: Random) {
  const cents = Math.floor(10 ** (2.5 + random.next() * 3.4));
  return random.next() < 0.2 ? Math.ceil(cents / 500) * 500 : cents;
}

function chartOf(random: Random) {
  const style = random.pick(['four', 'four', 'five', 'six', 'dashed', 'lettered']);
  const step = random.pick([1, 5, 10, 10]);
  const chart = new Map<string, Account['type']>();
  for (let count = random.between(14, 70); chart.size < count; ) {
    const kind = chart.size < 5 ? chart.size : random.pick([0, 0, 1, 3, 4, 4, 4]);
    const number = String((kind + 1) * 1000 + random.between(0, Math.floor(990 / step)) * step);
    const spellings: Record<string, string> = {
      four: number,
      five: `${number}0`,
      six: `${number}${random.pick(['00', '10', '20'])}`,
      dashed: `${number}-0${random.between(0, 2)}`,
      lettered: `${'ALQIE'[kind]}${number.slice(1)}`,
    };
    chart.set(spellings[style], 'ALQIE'[kind] as Account['type']);
  }
  return [...chart].sort().map(([code, type]) => ({ code, type, name: words(random) }));
}

export function randomBooks(random: Random, plan: Plan): Books {
  const year = random.between(1988, 2024);
  const firstMonth = random.pick([0, 0, 0, 3, 6, 9]);
  const months = random.pick([12, 12, random.between(3, 11)]);
  const chart = chartOf(random);
  const books: Books = { companies: plan.companies, accounts: [], lines: [], year };
  for (const company of plan.companies) {
    const accounts = chart.map((each) => ({
      ...each,
      company,
      opening: 0,
      periods: new Array(13).fill(0),
    }));
    if (plan.hasOpenings) open(random, accounts);
    books.accounts.push(...accounts);
    const byUse = shuffled(random, accounts);
    const firstEntry = random.pick([1, 1001, 48_200]);
    for (let index = 0; index < plan.entries; index += 1) {
      const month = Math.floor((index * months) / plan.entries);
      const day = Date.UTC(year, firstMonth + month, random.between(1, 28)) / 86_400_000;
      const period = month + (plan.postsLate && month < 11 && random.next() < 0.08 ? 2 : 1);
      const amounts = Array.from({ length: random.pick([1, 1, 1, 2, 3, 5]) }, () => money(random));
      amounts.push(-amounts.reduce((sum, amount) => sum + amount));
      const [sign, text] = [random.pick([1, -1]), words(random)];
      for (const amount of amounts) {
        // A few accounts take most of the lines.
        const account = byUse[Math.floor(random.next() ** 2 * accounts.length)];
        account.periods[period - 1] += amount * sign;
        const entry = firstEntry + index;
        books.lines.push({
          company,
          entry,
          account: account.code,
          day,
          period,
          amount: amount * sign,
          words: text,
        });
      }
    }
  }
  return books;
}

function open(random: Random, accounts: Account[]) {
  for (const account of accounts) {
    if (account.type === 'A') account.opening = money(random) * 7;
    if (account.type === 'L') account.opening = -money(random) * 3;
  }
  const capital = accounts.find((account) => account.type === 'Q') as Account;
  capital.opening = -accounts.reduce((sum, account) => sum + account.opening, 0);
}

export function shuffled<Item>(random: Random, items: readonly Item[]) {
  const keyed = items.map((item) => ({ item, key: random.next() }));
  return keyed.sort((left, right) => left.key - right.key).map(({ item }) => item);
}
