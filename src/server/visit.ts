import { type CalendarDate, isCalendarDate } from '../core/calendar-date.js';
import { TieoutError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import type { Books } from '../engine/books.js';
import type { Store } from '../store/store.js';
import type { Snapshot, Viewer } from './viewer.js';

export type Parameters = Readonly<Record<string, string | number | bigint | null | undefined>>;

/** One request: what it asks for, and the links that lead on from it. */
export class Visit {
  readonly viewer: Viewer;
  readonly snapshot: Snapshot;
  readonly store: Store;
  readonly url: URL;
  readonly isAuditor: boolean;

  constructor(viewer: Viewer, url: string) {
    this.viewer = viewer;
    this.snapshot = viewer.snapshot();
    this.store = viewer.store;
    this.url = new URL(url);
    this.url.searchParams.delete('token');
    this.isAuditor = viewer.options.customer !== true;
  }

  /** The company that the address names, or else the first. */
  get books(): Books {
    const { companies } = this.snapshot;
    const code = this.text('company');
    const books = companies.find(({ company }) => company === (code ?? company));
    if (books !== undefined) return books;
    const codes = companies.map(({ company }) => company);
    throw notFound(`company ${code ?? 'at all'}`, `The companies are ${listOf(codes) || 'none'}.`);
  }

  /** A form sends its empty fields too, and they mean nothing. */
  text(name: string): string | undefined {
    return this.url.searchParams.get(name)?.trim() || undefined;
  }

  whole(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d{1,15}$/.test(text)) throw badValue(name, 'a whole number');
    return text === undefined ? undefined : Number(text);
  }

  date(name: string): CalendarDate | undefined {
    const text = this.text(name);
    if (text !== undefined && !isCalendarDate(text)) throw badValue(name, 'a date as YYYY-MM-DD');
    return text;
  }

  /** Another page of the same company. */
  link(path: string, parameters: Parameters = {}): string {
    const company = this.snapshot.companies.length > 1 ? this.text('company') : undefined;
    return addressOf(path, { company, ...parameters });
  }

  /** This page, with some of its parameters changed. */
  here(changes: Parameters): string {
    return addressOf(this.url.pathname, {
      ...Object.fromEntries(this.url.searchParams),
      ...changes,
    });
  }
}

function addressOf(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => (value ?? '') !== '');
  const search = new URLSearchParams(
    given.map(([name, value]): [string, string] => [name, String(value)]),
  );
  return given.length === 0 ? path : `${path}?${search}`;
}

export function notFound(what: string, hint: string = 'Use the menu or the search.'): TieoutError {
  return new TieoutError('unknown-address', `There is no ${what}.`, hint);
}

export function badValue(name: string, wanted: string): TieoutError {
  const message = `"${name}" in the address must be ${wanted}.`;
  return new TieoutError('bad-address', message, 'Correct it, or leave it out.');
}
