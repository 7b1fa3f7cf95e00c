import type { Books } from '../../../engine/books.js';
import { query } from '../../../store/store.js';
import type { Subledger } from '../../../store/tables/subledgers.js';
import { UniqueNames } from '../names.js';

const UNNAMED = { receivables: 'Unnamed customer', payables: 'Unnamed vendor' } as const;

export interface Contact {
  readonly ledger: Subledger;
  readonly code: string | null;
  /** No other contact has it, in either ledger. */
  readonly name: string;
  readonly address?: string | null;
  readonly phone?: string | null;
}

/** The books' customers and vendors, and any others that a line or an item turns out to name. */
export class Contacts {
  readonly #byKey = new Map<string, Contact>();
  readonly #names: UniqueNames;
  readonly #clean: (text: string) => string;

  constructor(books: Books, most: number, clean: (text: string) => string) {
    this.#names = new UniqueNames(most);
    this.#clean = clean;
    const parties = query.selectFrom('parties').selectAll().where('company', '=', books.company);
    for (const row of books.store.all(parties.orderBy('ledger', 'desc').orderBy('party'))) {
      const { ledger, party: code, address, phone } = row;
      this.#add({ ledger, code, name: row.name ?? code, address, phone });
    }
  }

  of(ledger: Subledger): Contact[] {
    return [...this.#byKey.values()].filter((contact) => contact.ledger === ledger);
  }

  nameOf(ledger: Subledger, code: string | null = null): string {
    const known = this.#byKey.get(JSON.stringify([ledger, code]));
    return (known ?? this.#add({ ledger, code, name: code ?? '' })).name;
  }

  #add(wanted: Contact): Contact {
    const key = JSON.stringify([wanted.ledger, wanted.code]);
    const name = this.#names.claim(key, this.#clean(wanted.name) || UNNAMED[wanted.ledger]);
    const contact = { ...wanted, name };
    this.#byKey.set(key, contact);
    return contact;
  }
}
