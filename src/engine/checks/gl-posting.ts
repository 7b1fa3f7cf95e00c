import { absolute, displayAmount } from '../../core/amount.js';
import type { Subject } from '../../core/finding.js';
import { countOf } from '../../core/words.js';
import { query } from '../../store/store.js';
import type { Audit, Check, Explanation } from '../check.js';
import { explainFigures } from '../explain/arithmetic.js';
import { Posting, type PostingGroup } from '../posting.js';
import { statedAgainst } from '../wording.js';

export const GL_POSTING: Check = {
  name: 'gl.posting',
  title: "documents, reposted by the system's rules, against the lines that it wrote",
  tables: ['document_parts', 'journal_lines', 'account_roles'],
  run(books, audit) {
    const select = query
      .selectFrom('document_parts')
      .select('type')
      .distinct()
      .where('company', '=', books.company);
    const types = books.store.all(select.orderBy('type')).map((row) => row.type);
    if (types.length === 0) return audit.cannotVerify('there are no documents to repost');
    if (!books.has('journal_lines')) return audit.cannotVerify('there is no journal');
    const rules = new Map(Object.entries(books.rules.posting ?? {}));
    // Types that write to the same journals under the same keys can only be told apart in sum.
    const families = new Map<string, string[]>();
    for (const type of types) {
      const rule = rules.get(type);
      const family = JSON.stringify([rule?.by, rule?.journals, rule?.partial, rule?.unposted]);
      if (rule === undefined) audit.cannotVerify(`there is no posting rule for ${type}`);
      else families.set(family, [...(families.get(family) ?? []), type]);
    }
    for (const family of families.values()) compare(new Posting(books, family), audit);
  },
};

function compare(posting: Posting, audit: Audit): void {
  for (const reason of posting.obstacles) audit.cannotVerify(reason);
  if (posting.obstacles.length > 0) return;
  if (posting.isPartial && isMostlyUnwritten(posting)) {
    audit.cannotVerify(
      "the journal has no line for most documents, so they do not post to it or its lines do not bear the documents' numbers",
    );
    return;
  }
  const purged = posting.purgedCount();
  if (purged > 0)
    audit.cannotVerify(`the journal no longer holds the lines of ${countOf(purged, 'document')}`);
  for (const groups of posting.groups()) {
    if (lacksOnlyAccount(groups)) {
      audit.cannotVerify('the account to which some documents post is not known');
      continue;
    }
    const out = groups.filter(({ written, expected }) => !audit.agrees(written, expected));
    for (const group of out) {
      const { account, type, document, written, expected } = group;
      const figures = statedAgainst(written, 'the posting rules give', expected);
      const target = account === null ? 'no account' : `account ${account}`;
      audit.differ({
        subject: {
          ...subjectOf(group),
          document,
          figure: type,
          ...(account !== null && { account }),
        },
        stated: written,
        recomputed: expected,
        keys: {},
        message: `${describe(group)}: what was posted to ${target} ${figures}`,
        sources: () => posting.sourcesOf(group),
        explain: () => explain(group, groups),
      });
    }
  }
}

/** What names no account is exactly what was written to one that nothing names. */
function lacksOnlyAccount(groups: readonly PostingGroup[]): boolean {
  const out = groups.filter(({ written, expected }) => written !== expected);
  const unnamed = out.find(({ account }) => account === null);
  const unclaimed = out.find(({ expected }) => expected === 0n);
  return out.length === 2 && unnamed !== undefined && unnamed.expected === unclaimed?.written;
}

function isMostlyUnwritten(posting: Posting): boolean {
  let lead = 0;
  for (const groups of posting.groups()) lead += groups.some(({ lines }) => lines > 0) ? -1 : 1;
  return lead > 0;
}

function describe({ type, document, documents }: PostingGroup): string {
  const others = documents > 1 ? `, with ${countOf(documents - 1, 'other')} posted together` : '';
  return `Document ${document} (${type})${others}`;
}

function subjectOf({ keys }: PostingGroup): Subject {
  const present = Object.entries(keys).filter(([, value]) => value !== null);
  return Object.fromEntries(
    present.map(([name, value]) => [name, typeof value === 'bigint' ? Number(value) : value]),
  );
}

function explain(group: PostingGroup, groups: readonly PostingGroup[]): Explanation | null {
  const { written, expected } = group;
  if (groups.every((each) => each.lines === 0)) {
    return { kind: 'not-posted', text: 'The journal has no line for it at all.' };
  }
  if (groups.every((each) => each.written === each.expected * 2n)) {
    return { kind: 'duplicate', text: 'It was posted twice: a duplicate.' };
  }
  const figures = explainFigures(written, expected);
  if (figures !== null) return figures;
  const other = groups.find((each) => each.written - each.expected === expected - written);
  if (other === undefined) return null;
  const amount = displayAmount(absolute(written - expected));
  return {
    kind: 'other-account',
    text: `Account ${other.account} is out by ${amount} the other way.`,
  };
}
