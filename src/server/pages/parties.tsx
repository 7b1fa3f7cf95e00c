import { sql } from 'kysely';
import { type Amount, sumAmounts } from '../../core/amount.js';
import { openItems } from '../../engine/open-items.js';
import { aging } from '../../engine/reports/aging.js';
import { amountColumn } from '../../engine/reports/report.js';
import { query } from '../../store/store.js';
import { tableNamed } from '../../store/tables/index.js';
import { SUBLEDGERS, type Subledger } from '../../store/tables/subledgers.js';
import { Facts, Figures } from '../../writers/html/parts.js';
import type { Listing } from '../listing/listing.js';
import { equalities, modelListing, ofCompany } from '../listing/model-listing.js';
import type { Page } from '../page.js';
import { notFound, type Visit } from '../visit.js';
import { reportFilters, reportOptions, reportParts } from './reports.js';

export const PARTY_WORDS = {
  receivables: { path: '/customers', one: 'Customer', many: 'Customers', item: 'Invoice' },
  payables: { path: '/vendors', one: 'Vendor', many: 'Vendors', item: 'Bill' },
} as const;

export function partiesPage({ books, store }: Visit, ledger: Subledger): Page {
  const owed = query
    .selectFrom(openItems(books, ledger).as('item'))
    .select(['party', sql<Amount>`sum(remaining)`.as('open')])
    .groupBy('party');
  const balances = new Map(store.all(owed).map(({ party, open }) => [party, open]));
  const parties = query
    .selectFrom('parties')
    .select(['id', 'party', 'name', 'contact', 'phone'])
    .where('company', '=', books.company)
    .where('ledger', '=', ledger)
    .orderBy('party');
  const listing: Listing = {
    name: '',
    columns: [
      { key: 'party', label: PARTY_WORDS[ledger].one },
      { key: 'name', label: 'Name' },
      { key: 'contact', label: 'Contact' },
      { key: 'phone', label: 'Phone' },
      amountColumn('open', 'Open'),
    ],
    source: {
      *rows() {
        const unlisted = new Map(balances);
        for (const row of store.each(parties)) {
          unlisted.delete(row.party);
          yield { ...row, id: Number(row.id), open: balances.get(row.party) ?? 0n };
        }
        for (const [party, open] of unlisted) yield { party, open };
      },
    },
    rowsOf: 'parties',
    context: { ledger },
    totals: { party: 'Total', open: sumAmounts(balances.values()) },
    empty: 'There are none.',
  };
  return { title: PARTY_WORDS[ledger].many, parts: [listing] };
}

/** A journal line names a party and not its ledger, so the ledger may have to be found. */
function ledgerOfParty({ books, store }: Visit, party: string, asked?: string): Subledger | null {
  const isIn = (ledger: Subledger): boolean =>
    (['parties', 'open_items'] as const).some((table) => {
      const rows = query.selectFrom(table).select('id').where('company', '=', books.company);
      return store.first(rows.where('ledger', '=', ledger).where('party', '=', party));
    });
  return SUBLEDGERS.find((ledger) => ledger === (asked ?? ledger) && isIn(ledger)) ?? null;
}

export function partyPage(visit: Visit): Page {
  const { books, store } = visit;
  const { company } = books;
  const party = visit.text('party') ?? '';
  const ledger = ledgerOfParty(visit, party, visit.text('ledger'));
  const history = (name: string, title: string): Listing =>
    modelListing(tableNamed(name), equalities({ company, party, ...(ledger && { ledger }) }), {
      title,
      order: ['date'],
      without: ['ledger', 'party'],
    });
  const payments = history('applications', 'Payments and credits');
  const lines = journalListing(company, { party });
  if (ledger === null) return { title: party, parts: [payments, { ...lines, empty: 'None.' }] };
  const parties = query.selectFrom('parties').selectAll().where('company', '=', company);
  const master = store.first(parties.where('ledger', '=', ledger).where('party', '=', party));
  const words = PARTY_WORDS[ledger];
  const aged = aging(books, ledger, reportOptions(visit, ['asOf', 'ageBy', 'party']));
  const open = {
    name: 'open',
    title: `Open items, ${aged.scope}`,
    columns: aged.columns.filter(({ key }) => key !== 'party' && key !== 'name'),
    totals: { ...aged.totals, document: 'Total' },
    context: { ledger, party },
    empty: 'Nothing is open.',
  };
  return {
    title: master?.name ?? party,
    subtitle: `${words.one} ${party}`,
    menu: words.path,
    filters: reportFilters(books, ['asOf', 'ageBy']),
    parts: [
      <Facts
        facts={{ Contact: master?.contact, Address: master?.address, Phone: master?.phone }}
      />,
      ...reportParts({ ...aged, notes: [] }, open),
      history('open_items', `${words.item}s`),
      payments,
      lines,
    ],
  };
}

/** An invoice or a bill, with what was paid on it and what it posted. */
export function documentPage(visit: Visit): Page {
  const { books, store } = visit;
  const { company } = books;
  const [party = '', document = ''] = [visit.text('party'), visit.text('document')];
  const ledger = SUBLEDGERS.find((each) => each === visit.text('ledger'));
  if (ledger === undefined) throw notFound('such ledger');
  const same = equalities({ company, ledger, party, document });
  const items = store.all(
    openItems(books, ledger).where('party', '=', party).where('document', '=', document),
  );
  const words = PARTY_WORDS[ledger];
  const figures = [
    { key: 'amount', label: 'Amount', value: sumAmounts(items.map((item) => item.amount)) },
    { key: 'open', label: 'Still open', value: sumAmounts(items.map((item) => item.remaining)) },
  ];
  const facts = { [words.one]: <a href={visit.link('/party', { ledger, party })}>{party}</a> };
  const without = ['ledger', 'party', 'document'];
  return {
    title: `${words.item} ${document}`,
    menu: words.path,
    parts: [
      <Facts facts={facts} />,
      items.length > 0 && <Figures figures={figures} />,
      modelListing(tableNamed('open_items'), same, { without, empty: 'The books do not hold it.' }),
      modelListing(tableNamed('document_parts'), equalities({ company, party, document }), {
        title: 'Its parts',
        without,
      }),
      modelListing(tableNamed('applications'), same, { title: 'Payments and credits', without }),
      journalListing(company, { reference: document }),
    ],
  };
}

function journalListing(company: string, values: Readonly<Record<string, string>>): Listing {
  return modelListing(tableNamed('journal_lines'), [...equalities(values), ofCompany(company)], {
    title: `Journal lines with this ${Object.keys(values).join(' and ')}`,
    without: Object.keys(values),
    isCostly: true,
  });
}
