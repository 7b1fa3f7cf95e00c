import { query, type Schema, type Store } from '../../store/store.js';
import type { BankAccount } from '../reconciliation.js';
import type { Item, Match, Matching, MatchRule } from './items.js';
import { differenceOf } from './match.js';
import type { AccountSides } from './sides.js';

/** How an account was last matched. */
export type MatchSettings = Omit<Schema['reconciliations'], 'id' | 'company' | 'bank'>;

export function storedSettings(
  store: Store,
  { company, bank }: BankAccount,
): (MatchSettings & { readonly id: bigint }) | undefined {
  const select = query.selectFrom('reconciliations').selectAll();
  return store.first(select.where('company', '=', company).where('bank', '=', bank));
}

/** Only the pairings are kept. Every figure is worked out again from the lines and rows. */
export function storedMatching(store: Store, id: bigint, sides: AccountSides): Matching {
  const select = query.selectFrom('matches').selectAll().where('reconciliation_id', '=', id);
  const groups = new Map(
    store.all(select.orderBy('id')).map((row) => {
      const [lines, rows]: [Item[], Item[]] = [[], []];
      const match = { rule: row.rule as MatchRule, reason: row.reason ?? undefined, lines, rows };
      return [Number(row.id), { match, isUndecided: row.is_undecided !== 0n }];
    }),
  );
  const place = (side: 'lines' | 'rows', links: readonly Link[]): Item[] => {
    const matchOf = new Map(links.map((link) => [Number(link.id), Number(link.match_id)]));
    const unmatched: Item[] = [];
    for (const item of sides[side]) {
      const group = groups.get(matchOf.get(item.id) ?? 0);
      (group?.match[side] ?? unmatched).push(item);
    }
    return unmatched;
  };
  const lineLinks = query.selectFrom('matched_lines').select(['line_id as id', 'match_id']);
  const rowLinks = query.selectFrom('matched_rows').select(['row_id as id', 'match_id']);
  const bankOnly = place('lines', store.all(lineLinks));
  const unmatchedRows = place('rows', store.all(rowLinks));
  const [cleared, mismatches, undecided]: [Match[], Match[], Match[]] = [[], [], []];
  for (const { match, isUndecided } of groups.values()) {
    if (isUndecided) undecided.push(match);
    else (differenceOf(match) === 0n ? cleared : mismatches).push(match);
  }
  return { cleared, mismatches, undecided, bankOnly, unmatchedRows };
}

interface Link {
  readonly id: bigint;
  readonly match_id: bigint;
}

/** Replaces what was stored for the account. */
export function saveMatching(
  store: Store,
  account: BankAccount,
  settings: MatchSettings,
  { cleared, mismatches, undecided }: Matching,
): void {
  const earlier = storedSettings(store, account);
  if (earlier !== undefined) removeMatching(store, earlier.id);
  const { company, bank } = account;
  const id = store.run(query.insertInto('reconciliations').values({ company, bank, ...settings }));
  const addMatch = store.database.prepare('INSERT INTO matches VALUES (NULL, ?, ?, ?, ?)');
  const addLine = store.database.prepare('INSERT INTO matched_lines VALUES (?, ?)');
  const addRow = store.database.prepare('INSERT INTO matched_rows VALUES (?, ?)');
  const add = ({ rule, reason, lines, rows }: Match, isUndecided: boolean): void => {
    const match = addMatch.run(id, rule, BigInt(isUndecided), reason ?? null).lastInsertRowid;
    for (const line of lines) addLine.run(line.id, match);
    for (const row of rows) addRow.run(row.id, match);
  };
  for (const match of [...cleared, ...mismatches]) add(match, false);
  for (const match of undecided) add(match, true);
}

function removeMatching(store: Store, id: bigint): void {
  const matches = query.selectFrom('matches').select('id').where('reconciliation_id', '=', id);
  store.run(query.deleteFrom('matched_lines').where('match_id', 'in', matches));
  store.run(query.deleteFrom('matched_rows').where('match_id', 'in', matches));
  store.run(query.deleteFrom('matches').where('reconciliation_id', '=', id));
  store.run(query.deleteFrom('reconciliations').where('id', '=', id));
}
