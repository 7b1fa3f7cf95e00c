import type { DateColumn } from '../columns/date-columns.js';
import { findDocumentNumber } from '../columns/identifiers.js';
import { findWords } from '../columns/text-columns.js';
import { countWhere, ranked, shareOf } from '../counting.js';
import { noteOn } from '../evidence.js';
import { describeFigure } from '../ledger/figure.js';
import { describeDate, fraction } from '../ledger/ledger-evidence.js';
import type { Money } from '../ledger/scale.js';
import { describePlace, isClear, type Place } from '../sheets/sheet.js';
import { moneyAt } from '../subledgers/controls.js';
import { columnOf, type Documents, placesOfMoney } from '../subledgers/documents.js';
import type { Applied, OpenItems } from '../subledgers/open-items.js';
import { type FileDraft, quoted } from './file-draft.js';
import { draftOf } from './ledger-rules.js';
import type { ProfileDraft } from './profile-draft.js';

const UNKNOWN_PARTY = quoted('?');

export function addOpenItems(
  profile: ProfileDraft,
  items: OpenItems,
  company: string | null,
): void {
  const { documents, sum, applied, ledger, control, parties } = items;
  const { sheet } = documents;
  const owner = control.company || company;
  const draft = draftOf(profile, documents, ledger, owner);
  const { date, due } = datesOf(items);
  const original = originalAmount(items);
  const known = [documents.company, parties?.from, date, due, sum.without].flatMap(
    (each) => each?.place ?? [],
  );
  const taken = [...known, ...placesOfMoney(sum.money), ...placesOfMoney(original)];
  const number = applied?.inItems ?? codeOf(findDocumentNumber(sheet, taken));
  const party =
    parties?.from ?? codeOf(findWords(sheet, number ? [...taken, number.place] : taken));
  const amount = draft.money('AMOUNT', original ?? sum.money);
  const standing = draft.money('OPEN', sum.money);
  const closed = sum.without && draft.condition('STATUS', sum.without);
  const open = closed ? `if(${closed}, 0, ${standing})` : standing;
  const partyFormula = party
    ? `first(${draft.code('PARTY', party)}, ${UNKNOWN_PARTY})`
    : UNKNOWN_PARTY;
  const document = number ? `first(${draft.code('DOCUMENT', number)}, $record)` : '$record';
  draft.addRule('item', {
    table: 'open_items',
    when: draft.when(sheet),
    set: { ledger, account: control.account },
    columns: {
      party: applied?.party === null && party ? UNKNOWN_PARTY : partyFormula,
      document,
      date: draft.date('DATE', date),
      due: due && draft.date('DUE', due),
      amount,
      open: open === amount ? undefined : open,
    },
  });
  if (items.isExact) draft.confirmedBy.push(ledger === 'receivables' ? 'ar.control' : 'ap.control');
  const note = noteOn(sheet);
  const keys = parties && `its values are keys of ${parties.sheet.entry.name}`;
  const partyStatus = items.balances === null ? 'assumed' : 'proved';
  draft.evidence.push(
    note(`open ${ledger}`, describeFigure(sheet, sum.money.figure), 'proved', groundsOf(items)),
    note('date', describeDate(sheet, date), 'assumed', 'it is the earliest date in the record'),
    ...(party
      ? [note('party', describePlace(sheet, party.place), partyStatus, keys ?? 'it reads as words')]
      : []),
    ...(number
      ? [note('document', describePlace(sheet, number.place), 'assumed', 'it looks like one')]
      : []),
  );
  if (applied !== null)
    addPayments(draftOf(profile, applied.documents, 'payments', owner), items, applied);
  addParties(profile, items, owner);
}

function codeOf(place: Place | null): { place: Place } | null {
  return place && { place };
}

function groundsOf({ control, isExact, balances, applied, trace }: OpenItems): string {
  const less =
    applied === null ? '' : `, less the payments in ${applied.documents.sheet.entry.name},`;
  const traced = countWhere(trace?.rows.values() ?? [], (lines) =>
    lines.some((line) => line.control.account === control.account),
  );
  return [
    `the items${less} come ${isExact ? 'to' : 'near, and not to,'} the balance of account ${control.account}`,
    ...(traced > 0 ? [`${fraction(traced, trace?.rows.size ?? 0)} are lines of it`] : []),
    ...(balances
      ? [
          `they give ${fraction(balances.matched, balances.matched + balances.missed)} parties' balances`,
        ]
      : []),
  ].join('; ');
}

/** The date that the ledger has, or else the earliest; and one that is never before it. */
function datesOf({ documents, trace }: OpenItems): {
  date: DateColumn;
  due: DateColumn | undefined;
} {
  const { sheet, dates } = documents;
  const [first] = dates;
  if (first === undefined) throw new Error('documents have a date');
  const isLater = (date: DateColumn, than: DateColumn): boolean =>
    isClear(date.place, [than.place]) &&
    shareOf(sheet.probe, (row) => (date.read(row) ?? '9') >= (than.read(row) ?? '')) > 0.95;
  const alike = dates.filter(({ meaning }) => meaning.date === (trace?.date ?? first).meaning.date);
  const [earliest = first] = ranked(alike, (date) => [
    countWhere(alike, (other) => isLater(other, date)),
  ]);
  const date = trace?.date ?? earliest;
  return { date, due: alike.find((other) => isLater(other, date)) };
}

/** What was first owed, where the sum is of what remains. */
function originalAmount({ documents, sum, trace, applied }: OpenItems): Money | null {
  const { figure } = sum.money;
  if (applied !== null) return null;
  const plus = figure.minus === undefined && trace !== null ? columnOf(trace.money) : figure.plus;
  const decimals = plus === figure.plus ? sum.money.decimals : (trace?.money.decimals ?? 0);
  const original = { ...sum.money, decimals, figure: { plus, reversed: figure.reversed } };
  return covers(documents, original, sum.money) ? original : null;
}

function covers({ sheet }: Documents, whole: Money, part: Money): boolean {
  const isWithin = (row: readonly string[]): boolean => {
    const share = moneyAt(row, part) / moneyAt(row, whole);
    return moneyAt(row, part) === 0 || (share > 0 && share <= 1);
  };
  return shareOf(sheet.probe, isWithin) > 0.9;
}

function addPayments(
  draft: FileDraft,
  { ledger, documents: items }: OpenItems,
  applied: Applied,
): void {
  const { sheet, dates } = applied.documents;
  const [date] = dates;
  draft.addRule('payment', {
    table: 'applications',
    when: draft.when(sheet),
    set: { ledger },
    columns: {
      party: applied.party
        ? `first(${draft.code('PARTY', applied.party)}, ${UNKNOWN_PARTY})`
        : UNKNOWN_PARTY,
      document: draft.code('DOCUMENT', applied.inPayments),
      date: date && draft.date('DATE', date),
      amount: draft.money('AMOUNT', applied.amount),
      discount: applied.discount ? draft.money('DISCOUNT', applied.discount) : undefined,
    },
  });
  const note = noteOn(sheet);
  const name = items.sheet.entry.name;
  draft.evidence.push(
    note(
      'payment',
      describeFigure(sheet, applied.amount.figure),
      'proved',
      `the items in ${name} tie only without it`,
    ),
    note(
      'document',
      describePlace(sheet, applied.inPayments.place),
      'proved',
      `its values are those of ${name}`,
    ),
  );
}

function addParties(profile: ProfileDraft, items: OpenItems, company: string | null): void {
  const { parties, balances, ledger, applied } = items;
  if (parties === null || applied?.party === null) return;
  const draft = draftOf(profile, parties, 'parties', company);
  const party = draft.code('PARTY', parties.party);
  draft.addRule('party', {
    table: 'parties',
    when: draft.when(parties.sheet, `not blank(${party})`),
    ifAbsent: true,
    set: { ledger },
    columns: { party, name: draft.text('NAME', parties.name) },
  });
  const keyed = describePlace(parties.sheet, parties.party.place);
  draft.evidence.push(
    noteOn(parties.sheet)('party', keyed, 'assumed', `the open ${ledger} name it`),
  );
  if (balances === null) return;
  const { file, money, matched, missed } = balances;
  const holder = draftOf(profile, file, 'party balances', company);
  const key = holder.code('PARTY', file.party);
  holder.addRule('balance', {
    table: 'party_balances',
    when: holder.when(file.sheet, `not blank(${key})`),
    set: { ledger },
    columns: { party: key, amount: holder.money('BALANCE', money) },
  });
  const reason = `${fraction(matched, matched + missed)} equal the open ${ledger}`;
  holder.evidence.push(
    noteOn(file.sheet)('balance', describeFigure(file.sheet, money.figure), 'proved', reason),
  );
}
