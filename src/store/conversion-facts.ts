import type { Rules } from './rules.js';
import { query, type Store } from './store.js';

/** What the database must remember of its profile, so that it can be checked without it. */
export interface ConversionFacts {
  readonly system: string;
  readonly title: string;
  readonly rules: Rules;
  /** Files in the folder that were not read. A long list is cut short. */
  readonly unread: readonly string[];
  /** The tables of files that were found, and that no layout fitted. */
  readonly unfilled?: readonly string[] | null;
  readonly warnings: readonly string[];
}

export function saveFacts(store: Store, facts: ConversionFacts): void {
  const rows = Object.entries(facts).map(([name, value]) => ({
    name,
    value: JSON.stringify(value),
  }));
  store.run(query.replaceInto('conversion').values(rows));
}

export function loadFacts(store: Store): ConversionFacts {
  const rows = store.all(query.selectFrom('conversion').selectAll());
  const read = (wanted: keyof ConversionFacts): string =>
    rows.find((row) => row.name === wanted)?.value ?? 'null';
  return {
    system: JSON.parse(read('system')),
    title: JSON.parse(read('title')),
    rules: JSON.parse(read('rules')),
    unread: JSON.parse(read('unread')),
    unfilled: JSON.parse(read('unfilled')),
    warnings: JSON.parse(read('warnings')),
  };
}
