import { TieoutError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import type { Store } from '../../store/store.js';
import { allBooks, type Books } from '../books.js';

/** The company that was named, or else the first that has figures. It uses the saved totals. */
export function chooseBooks(
  store: Store,
  company: string | undefined,
  warn: (message: string) => void,
): Books {
  const all = allBooks(store, { savedTotals: true });
  const chosen = company === undefined ? firstWithFigures(all, warn) : named(all, company);
  if (chosen !== undefined) return chosen;
  const codes = all.map((books) => books.company);
  throw new TieoutError(
    'unknown-company',
    `The database holds no company ${company ?? 'at all'}.`,
    codes.length === 0 ? 'Convert the folder again.' : `The companies are ${listOf(codes)}.`,
  );
}

function named(all: readonly Books[], company: string): Books | undefined {
  return (
    all.find((books) => books.company === company) ??
    all.find((books) => books.company.toUpperCase() === company.toUpperCase())
  );
}

function firstWithFigures(
  all: readonly Books[],
  warn: (message: string) => void,
): Books | undefined {
  const [first, ...others] = all.filter((books) => books.hasFigures);
  if (first !== undefined && others.length > 0) {
    const codes = listOf(
      others.map((books) => books.company),
      'or',
    );
    warn(`this is company ${first.company}; choose ${codes} with --company.`);
  }
  return first ?? all[0];
}

/** Such as `01 Harbor Supply`. */
export function companyLabel(books: Books): string {
  return books.name === null ? `Company ${books.company}` : `${books.name} (${books.company})`;
}
