import type { JSX } from 'hono/jsx/jsx-runtime';
import type { Listing } from './listing/listing.js';
import type { Visit } from './visit.js';

/** A field of a page's form. Its name is its parameter in the address. */
export interface Filter {
  readonly name: string;
  readonly label: string;
  readonly type?: 'text' | 'date' | 'number' | 'checkbox';
  /** Each value with its label. The empty value is the one that holds unless another is given. */
  readonly choices?: readonly (readonly [value: string, label: string])[];
}

/** What a page shows. It is kept while its tables are sorted, paged and downloaded. */
export interface Page {
  readonly title: string;
  readonly subtitle?: string | null | undefined;
  /** The path of the menu item that it belongs to; its own unless given. */
  readonly menu?: string;
  readonly filters?: readonly Filter[];
  readonly parts: readonly (Listing | JSX.Element | false)[];
}

export interface Route {
  readonly path: string;
  /** Not served to a customer. */
  readonly isAudit?: true;
  page(visit: Visit, pathValues: Readonly<Record<string, string>>): Page;
}

export function choicesOf(all: string, values: Iterable<string | number>): Filter['choices'] {
  const distinct = [...new Set(values)].map(String);
  return [['', all], ...distinct.map((value) => [value, value] as const)];
}
