import { sql } from 'kysely';
import { type Amount, displayAmount, sumAmounts } from '../../../core/amount.js';
import type { CalendarDate } from '../../../core/calendar-date.js';
import { listOf } from '../../../core/words.js';
import { addTo, type Balances } from '../../../engine/balances.js';
import type { NewAccount } from '../../../engine/extract/chart.js';
import { type Entry, type EntryLine, nameOfEntry } from '../../../engine/extract/entry.js';
import type { Extract } from '../../../engine/extract/extract.js';
import { hasItems, ledgerSign, type OpenItem, openItems } from '../../../engine/open-items.js';
import { SUBLEDGERS, type Subledger } from '../../../store/tables/subledgers.js';
import type { ExportJob } from '../format.js';
import { plainText, UniqueNames } from '../names.js';
import { Contacts } from './contacts.js';
import { closingPart, inCents, roundedLines, withinLimit, without } from './reshape.js';

export const CLEARING: NewAccount = {
  code: 'CLEARING',
  name: 'Conversion clearing',
  kind: 'asset',
};

export interface ProductRules {
  readonly title: string;
  /** The most lines that one journal may have. */
  readonly linesMax: number;
  /** Whether a journal may post to receivables and payables, under a name. */
  readonly journalsName: boolean;
  /** Whether an imported invoice or bill may be negative. */
  readonly takesCredits: boolean;
  readonly characters: {
    readonly account: number;
    readonly contact: number;
    readonly number: number;
  };
  /** Makes a name fit the product. */
  clean(text: string): string;
}

export interface Invoice {
  readonly ledger: Subledger;
  readonly number: string;
  readonly contact: string;
  readonly date: CalendarDate;
  readonly due: CalendarDate;
  /** What is still owed, either way. */
  readonly amount: Amount;
  readonly description: string;
}

/** An extract as an accounting product takes it: in cents, with no closing entries, and named. */
export class Transfer {
  readonly extract: Extract;
  readonly contacts: Contacts;
  readonly accountNames: UniqueNames;
  readonly #job: ExportJob;
  readonly #rules: ProductRules;
  readonly #kinds: ReadonlyMap<string, NewAccount['kind']>;
  readonly #leftToProduct: Balances = new Map();

  constructor(job: ExportJob, rules: ProductRules) {
    const { extract } = job;
    const all = [...extract.accounts, extract.suspense, CLEARING];
    this.extract = extract;
    this.contacts = new Contacts(extract.books, rules.characters.contact, rules.clean);
    this.accountNames = new UniqueNames(rules.characters.account);
    this.#job = job;
    this.#rules = rules;
    this.#kinds = new Map(all.map(({ code, kind }) => [code, kind]));
    for (const { code, name } of all)
      this.accountNames.claim(code, rules.clean(name ?? code) || 'Account');
    for (const ledger of SUBLEDGERS) this.#noteGap(ledger);
  }

  controlOf(ledger: Subledger): string | undefined {
    return this.extract.accounts.find(({ kind }) => kind === ledger)?.code;
  }

  ledgerOf({ account }: EntryLine): Subledger | undefined {
    return SUBLEDGERS.find((ledger) => ledger === this.#kinds.get(account));
  }

  /** The contact that a line must name, if any. */
  contactOf(line: EntryLine): string {
    const ledger = this.ledgerOf(line);
    return ledger === undefined ? '' : this.contacts.nameOf(ledger, line.party);
  }

  *entries(): Generator<Entry> {
    const held = { receivables: new Map<string, Amount>(), payables: new Map<string, Amount>() };
    const summed: string[] = [];
    let last: Entry | undefined;
    for (const entry of this.#roundedEntries()) {
      for (const line of entry.lines) {
        const ledger = this.ledgerOf(line);
        if (ledger !== undefined) addTo(held[ledger], line.party ?? '', line.amount);
      }
      const isLong = entry.lines.length > this.#rules.linesMax;
      if (isLong && entry.kind === 'posted') summed.push(nameOfEntry(entry));
      yield* isLong ? withinLimit(entry, this.#rules.linesMax, CLEARING.code) : [entry];
      last = entry;
    }
    if (summed.length > 0) this.#job.note(`Summed by account, to fit one file: ${listOf(summed)}.`);
    if (!this.#rules.journalsName || last === undefined) return;
    for (const ledger of SUBLEDGERS) yield* this.#makeWayForInvoices(ledger, held[ledger], last);
  }

  /** They post against the clearing account, since the journals have already posted their sales. */
  *invoices(ledger: Subledger): Generator<Invoice> {
    const numbers = new UniqueNames(this.#rules.characters.number, (number) => `-${number}`);
    for (const { id, party, document, date, due, amount, description } of this.#openItems(ledger)) {
      if (amount < 0n && !this.#rules.takesCredits) continue;
      yield {
        ledger,
        number: numbers.claim(String(id), this.#rules.clean(document)),
        contact: this.contacts.nameOf(ledger, party),
        date,
        due: due ?? date,
        amount,
        description: plainText(description ?? `Open balance of ${document}`),
      };
    }
  }

  /** What the journals and invoices must repost to, once the entries have been gone through. */
  expected(): Balances {
    const balances: Balances = new Map();
    for (const [account, amount] of this.extract.closing) {
      balances.set(account, inCents(amount - (this.#leftToProduct.get(account) ?? 0n)));
    }
    addTo(balances, this.extract.suspense.code, -sumAmounts(balances.values()));
    for (const ledger of SUBLEDGERS) {
      for (const { amount } of this.invoices(ledger)) addTo(balances, `open ${ledger}`, amount);
    }
    return balances;
  }

  #noteGap(ledger: Subledger): void {
    const { extract, note } = this.#job;
    const control = this.controlOf(ledger);
    if (!hasItems(extract.books, ledger)) return;
    if (control === undefined) {
      note(`The open ${ledger} are left out, since no account has that type. A map can give one.`);
      return;
    }
    let gap = inCents(extract.closing.get(control) ?? 0n) * ledgerSign(ledger);
    for (const { amount } of this.#openItems(ledger)) gap -= amount;
    if (gap !== 0n) note(`Of account ${control}, ${displayAmount(gap)} is in no open item.`);
  }

  *#roundedEntries(): Generator<Entry> {
    const exact: Balances = new Map();
    this.#leftToProduct.clear();
    for (const whole of this.extract.entries()) {
      const entry = whole.kind === 'year-end' ? this.#withoutClose(whole) : whole;
      const lines = roundedLines(entry.lines, exact).filter(({ amount }) => amount !== 0n);
      if (lines.length > 0)
        yield this.extract.balanced({ ...entry, lines }, 'amounts are rounded to cents');
    }
  }

  #withoutClose(entry: Entry): Entry {
    const part = closingPart(entry, (code) => this.#kinds.get(code) ?? null);
    for (const [account, amount] of part) addTo(this.#leftToProduct, account, amount);
    this.#job.note(
      `No closing entries are written, since ${this.#rules.title} closes each year by itself.`,
    );
    return without(entry, part);
  }

  *#openItems(ledger: Subledger): Generator<OpenItem> {
    const { books, range } = this.extract;
    if (this.controlOf(ledger) === undefined) return;
    const items = openItems(books, ledger, range.to).where(sql<boolean>`remaining <> 0`);
    for (const item of books.store.each(items.orderBy('date').orderBy('id'))) {
      if (inCents(item.remaining) !== 0n) yield { ...item, amount: inCents(item.remaining) };
    }
  }

  /** Takes off each name what the journals left there, so that the invoices do not count twice. */
  *#makeWayForInvoices(ledger: Subledger, held: Balances, last: Entry): Generator<Entry> {
    const account = this.controlOf(ledger);
    if (account === undefined || !hasItems(this.extract.books, ledger)) return;
    // What no open item accounts for stays in the control account, unnamed.
    const moves: Balances = new Map([['', sumAmounts(held.values())]]);
    for (const [party, amount] of held) addTo(moves, party, -amount);
    for (const { party, amount } of this.#openItems(ledger)) {
      addTo(moves, '', -amount * ledgerSign(ledger));
      if (amount < 0n && !this.#rules.takesCredits)
        addTo(moves, party, amount * ledgerSign(ledger));
    }
    const heading = {
      ...last,
      date: this.extract.range.to ?? last.date,
      journal: null,
      number: null,
    };
    for (const [party, amount] of moves) {
      if (amount === 0n) continue;
      const lines = [
        { account, party: party || null, amount },
        { account: CLEARING.code, amount: -amount },
      ];
      yield { ...heading, kind: 'open-items', description: 'Replaced by the open items', lines };
    }
  }
}
