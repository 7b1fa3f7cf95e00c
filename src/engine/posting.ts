import { type RawBuilder, sql } from 'kysely';
import type { Amount } from '../core/amount.js';
import type { LineKey, PostingRule } from '../store/rules.js';
import { query } from '../store/store.js';
import type { RowSource, StoredValue } from '../store/table-definition.js';
import { type Books, oneSidedAccounts } from './books.js';
import { ledgerOf } from './ledger.js';

/** What the documents that share some keys should have posted to one account, and what they did. */
export interface PostingGroup {
  readonly keys: Readonly<Partial<Record<LineKey, StoredValue>>>;
  readonly account: string | null;
  readonly expected: Amount;
  readonly written: Amount;
  readonly lines: number;
  /** One of the documents, and how many there are. */
  readonly type: string;
  readonly document: string;
  readonly documents: number;
  /** Where the whole posting came from, as lists. No index leads to its rows from its keys. */
  readonly places: { readonly parts: string[]; readonly lines: string[] };
}

type GroupRow = Record<LineKey, StoredValue> &
  Omit<PostingGroup, 'keys' | 'lines' | 'documents' | 'places'> & {
    readonly lines: bigint;
    readonly documents: bigint;
    readonly part_places: string | null;
    readonly line_places: string | null;
  };

const PLACE = sql`file_id || ' ' || record || ' ' || offset`;

/** Reposts documents of some types, whose rules share their keys and journals. */
export class Posting {
  /** Why these documents cannot be reposted, if they cannot. */
  readonly obstacles: string[] = [];
  /** Only the accounts that the documents name are compared. */
  readonly isPartial: boolean;
  readonly #books: Books;
  readonly #types: readonly string[];
  readonly #by: readonly LineKey[];
  readonly #journals: readonly string[] | undefined;
  readonly #lineTables: readonly ('journal_lines' | 'unposted_lines')[];
  readonly #ruleRows: RawBuilder<unknown>[] = [];
  /** Where a role has several accounts, any will do, so all count as the first. */
  readonly #aliases = new Map<string, string>();

  constructor(books: Books, types: readonly string[]) {
    const ruleOf = (type: string): PostingRule | undefined => books.rules.posting?.[type];
    this.#books = books;
    this.#types = types;
    this.#by = ruleOf(types[0] ?? '')?.by ?? [];
    this.#journals = ruleOf(types[0] ?? '')?.journals;
    const { partial = false, unposted = false } = ruleOf(types[0] ?? '') ?? {};
    this.isPartial = partial;
    this.#lineTables = unposted ? ['journal_lines', 'unposted_lines'] : ['journal_lines'];
    for (const type of types) {
      for (const line of ruleOf(type)?.lines ?? []) this.#addRule(type, line);
    }
  }

  /** Documents from before the first period that the journal still holds. */
  purgedCount(): number {
    const select = query
      .selectFrom('document_parts')
      .select(sql<bigint>`count(DISTINCT type || ' ' || document)`.as('count'))
      .where('company', '=', this.#books.company)
      .where('type', 'in', this.#types)
      .where(sql<boolean>`NOT ${this.#isKept()}`);
    return Number(this.#books.store.first(select)?.count ?? 0);
  }

  /** The accounts of one posting at a time. Lines that no document claims are left alone. */
  *groups(): Generator<PostingGroup[]> {
    let groups: PostingGroup[] = [];
    for (const row of this.#books.store.each({ compile: () => this.#groupsSql().compile(query) })) {
      const keys = Object.fromEntries(this.#by.map((key) => [key, row[key]]));
      if (groups[0] && this.#by.some((key) => groups[0]?.keys[key] !== row[key])) {
        yield groups;
        groups = [];
      }
      const places = groups[0]?.places ?? { parts: [], lines: [] };
      if (row.part_places !== null) places.parts.push(row.part_places);
      if (row.line_places !== null) places.lines.push(row.line_places);
      const counts = { lines: Number(row.lines), documents: Number(row.documents) };
      groups.push({ ...row, ...counts, keys, places });
    }
    if (groups.length > 0) yield groups;
  }

  *sourcesOf({ places }: PostingGroup): Generator<RowSource> {
    for (const place of [...places.parts, ...places.lines].flatMap((list) => list.split(','))) {
      const [file_id = 0n, record = 0n, offset = 0n] = place.split(' ').map(BigInt);
      yield { file_id, record, offset };
    }
  }

  #addRule(type: string, { part, side, role }: PostingRule['lines'][number]): void {
    const [account = null, ...others] = role === undefined ? [] : this.#books.accountsOf(role);
    for (const other of others) this.#aliases.set(other, account ?? other);
    const sign = sql.lit(side === 'debit' ? 1 : -1);
    this.#ruleRows.push(sql`(${type}, ${part}, ${sign}, ${account})`);
    if (role === undefined || account !== null) return;
    const used = query
      .selectFrom('document_parts')
      .select('id')
      .where('company', '=', this.#books.company)
      .where('type', '=', type)
      .where('part', '=', part)
      .where('amount', '!=', 0n);
    if (this.#books.store.first(used)) this.obstacles.push(`no account has the role ${role}`);
  }

  #isKept(): RawBuilder<boolean> {
    const { firstDetail, absentYears } = ledgerOf(this.#books);
    return sql<boolean>`(
      year * 100 + period >= ${BigInt(firstDetail ?? 0)}
      AND year NOT IN (${sql.join(absentYears.map(BigInt))})
    )`;
  }

  #isOwnLine(): RawBuilder<boolean> {
    const inJournals = this.#journals ? sql`journal IN (${sql.join(this.#journals)})` : sql`1`;
    return sql<boolean>`${inJournals} AND account NOT IN (${sql.join(oneSidedAccounts(this.#books))})`;
  }

  #groupsSql(): RawBuilder<GroupRow> {
    const { company } = this.#books;
    const keys = sql.join(this.#by.map((key) => sql.ref(key)));
    const renames = [...this.#aliases].map(([from, to]) => sql`WHEN ${from} THEN ${to}`);
    const account =
      renames.length === 0
        ? sql`account`
        : sql`CASE account ${sql.join(renames, sql` `)} ELSE account END`;
    const written = this.#lineTables.map(
      (table) => sql`
        SELECT ${keys}, account, 0, amount, NULL, ${PLACE}, NULL FROM ${sql.table(table)}
        WHERE company = ${company} AND ${this.#isOwnLine()}`,
    );
    return sql<GroupRow>`
      WITH rule (rule_type, rule_part, sign, role_account) AS (VALUES ${sql.join(this.#ruleRows)}),
      figure AS (
        SELECT ${keys}, coalesce(role_account, account) AS account, amount * sign AS expected,
          0 AS written, ${PLACE} AS part_place, NULL AS line_place,
          json_array(type, document) AS name
        FROM document_parts JOIN rule ON rule_type = type AND rule_part = part
        WHERE company = ${company} AND ${this.#isKept()}
        UNION ALL ${sql.join(written, sql` UNION ALL `)}
      ),
      total AS (
        SELECT ${keys}, ${account} AS account, sum(expected) AS expected, sum(written) AS written,
          count(line_place) AS lines, group_concat(part_place) AS part_places,
          group_concat(line_place) AS line_places, min(min(name)) OVER posting AS name,
          max(count(DISTINCT name)) OVER posting AS documents
        FROM figure
        GROUP BY ${keys}, ${account}
        HAVING ${this.isPartial ? sql`count(name) > 0` : sql`1`}
        WINDOW posting AS (PARTITION BY ${keys})
      )
      SELECT *, name ->> 0 AS type, name ->> 1 AS document FROM total
      WHERE documents > 0 ORDER BY ${keys}, account`;
  }
}
