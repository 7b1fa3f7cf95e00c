import { groupBy } from '../../core/group-by.js';
import { keyAt } from '../columns/code-columns.js';
import type { DetailFile, KeyedFile, Ledger, NamedFile, StatedYear } from '../ledger/ledger.js';
import { SET_SEPARATOR } from '../ledger/master.js';
import { isWorkedBack } from '../ledger/openings.js';
import { type FileDraft, quoted, type RuleDraft } from './file-draft.js';
import type { ProfileDraft } from './profile-draft.js';

const EVERY_COMPANY = quoted('*');

/** Opens a file's draft, and says whose its records are. `company` stands where they do not say. */
export function draftOf(
  profile: ProfileDraft,
  { sheet, company: code }: Pick<KeyedFile, 'sheet' | 'company'>,
  role: string,
  company: string | null,
): FileDraft {
  const draft = profile.fileOf(sheet, role);
  const given = company === null ? undefined : quoted(company);
  const formula = code === undefined ? given : draft.code('COMPANY', code);
  const when = draft.when(sheet);
  const isShared = (draft.companies.get(when) ?? formula) !== formula;
  if (formula !== undefined) draft.companies.set(when, isShared ? EVERY_COMPANY : formula);
  return draft;
}

export function addDetail(profile: ProfileDraft, detail: DetailFile, company: string | null): void {
  const draft = draftOf(profile, detail, 'journal', company);
  const { sheet, entries, calendar, leftOut } = detail;
  const date = draft.date('DATE', detail.date);
  const period = calendar.by === 'period' ? draft.code('PERIOD', calendar.period) : undefined;
  const columns = {
    entry: entries.code === null ? undefined : draft.code('ENTRY', entries.code),
    date,
    period,
    ...calendarColumns(profile, detail.firstMonth, date, period),
    account: draft.key('ACCOUNT', detail.account),
    amount: draft.money('AMOUNT', detail.amount),
    description: draft.text('DESCRIPTION', detail.words),
  };
  const marked = leftOut ? draft.condition('STATUS', leftOut.marks) : undefined;
  const when = draft.when(sheet, marked && `not (${marked})`, hasAccount(draft, detail));
  draft.addRule('line', { table: 'journal_lines', when, columns });
  if (leftOut?.areEntries) {
    draft.addRule('unposted', {
      table: 'unposted_lines',
      when: draft.when(sheet, marked),
      columns,
    });
  }
  const keys = { 'entry and date': ['entry', 'date'], nothing: ['year', 'period'] };
  if (entries.by === 'entry and date' || entries.by === 'nothing') {
    profile.settings.balanceBy ??= keys[entries.by];
  }
}

/** A profile has one first month, so a company with another has its periods spelled out. */
function calendarColumns(
  profile: ProfileDraft,
  firstMonth: number,
  date: string,
  period: string | undefined,
): { year?: string; period?: string } {
  profile.settings.firstMonth ??= firstMonth;
  if (profile.settings.firstMonth === firstMonth) return {};
  const isLate = `month(${date}) >= ${firstMonth}`;
  return {
    year: firstMonth === 1 ? `year(${date})` : `year(${date}) + if(${isLate}, 1, 0)`,
    period: period ?? `month(${date}) - ${firstMonth} + if(${isLate}, 1, 13)`,
  };
}

/** A record that names no account is a spare slot or a control record. */
function hasAccount(draft: FileDraft, { sheet, account }: KeyedFile): string | undefined {
  const hasBlanks = sheet.sample.some((row) => keyAt(row, account).trim() === '');
  return hasBlanks ? `not blank(${draft.key('ACCOUNT', account)})` : undefined;
}

export function addChart(profile: ProfileDraft, chart: NamedFile, company: string | null): void {
  const draft = draftOf(profile, chart, 'accounts', company);
  const { sheet, types } = chart;
  const table = `account types in ${sheet.entry.name}`;
  if (types !== null) profile.codes[table] = types.codes;
  draft.addRule('account', {
    table: 'accounts',
    when: draft.when(sheet, hasAccount(draft, chart)),
    ifAbsent: true,
    columns: {
      account: draft.key('ACCOUNT', chart.account),
      name: draft.text('NAME', chart.name),
      type: types ? `code(${quoted(table)}, ${draft.text('TYPE', types.place)}, null)` : undefined,
    },
  });
}

/** The stored totals that some journals share. Of two accounts of a period, that with detail stands. */
export function addBalances(
  profile: ProfileDraft,
  ledgers: readonly Ledger[],
  company: string | null,
): void {
  const stated = ledgers.flatMap((ledger) => ledger.years.map((year) => ({ ledger, year })));
  const byYear = [...groupBy(stated, ({ year }) => year.stored.year)];
  for (const [number, versions] of byYear.sort(([left], [right]) => (right ?? 0) - (left ?? 0))) {
    const [first] = versions;
    if (first === undefined) continue;
    const periods = versions
      .flatMap(({ year }) => year.periods)
      .sort((left, right) => Number(left.hasDetail) - Number(right.hasDetail));
    const merged = [...new Map(periods.map((each) => [each.period, each])).values()];
    merged.sort((left, right) => left.period - right.period);
    const draft = draftOf(profile, first.ledger.master, 'balances', company);
    addYear(draft, first.ledger, { ...first.year, periods: merged }, number);
    const { earnings, master } = first.ledger;
    if (earnings === null) continue;
    draft.addRule('current earnings', {
      table: 'account_roles',
      when: draft.when(
        master.sheet,
        `${draft.key('ACCOUNT', master.account)} = ${quoted(earnings)}`,
      ),
      set: { role: 'current-earnings', account: earnings },
      columns: {},
    });
  }
}

function addYear(draft: FileDraft, ledger: Ledger, stated: StatedYear, year: number | null): void {
  const { opening, periods } = stated;
  const rule = (kind: string, set: string, amount: string, period?: string): RuleDraft => ({
    table: 'stated_balances',
    when: draft.when(ledger.master.sheet, ...setConditions(draft, ledger, set)),
    set: { kind },
    columns: {
      account: draft.key('ACCOUNT', ledger.master.account),
      year: year === null ? undefined : String(year),
      period,
      amount,
    },
  });
  const isClosing = opening !== null && isWorkedBack(opening);
  const balance = opening && draft.money(isClosing ? 'CLOSING' : 'OPENING', opening.money);
  const changes = periods.map(({ period, money }) =>
    year === null ? draft.money('TOTAL', money) : draft.money('PERIOD', money, period),
  );
  const of = year === null ? '' : ` of ${year}`;
  const start = isClosing ? `${balance} - sum(${changes.join(', ')})` : balance;
  if (opening !== null && start !== null) {
    draft.addRule(`opening${of}`, rule('opening', opening.source.set, start));
  }
  if (year === null) {
    const closing = [start, ...changes].filter(Boolean).join(' + ');
    const cancelled = closing.replace(/^(sum\([^()]+\)) \+ (sum\([^()]+\)) - \1$/, '$2');
    const set = periods[0]?.set ?? '';
    const isApart = opening !== null && opening.source.set !== set;
    const total = isApart ? rule('change', set, changes.join()) : rule('closing', set, cancelled);
    draft.addRule('total', total);
    return;
  }
  const rules = periods.map(({ period, set }, at) =>
    rule('change', set, (changes[at] ?? '').replaceAll(`[${period}]`, '[$n]'), '$n'),
  );
  const [model] = rules;
  const isSeries = rules.every(
    (each, at) => periods[at]?.period === at + 1 && JSON.stringify(each) === JSON.stringify(model),
  );
  if (isSeries && model !== undefined) {
    draft.addRule(`periods${of}`, { each: rules.length, ...model });
    return;
  }
  for (const [at, { period, set }] of periods.entries()) {
    draft.addRule(`period ${period}${of}`, rule('change', set, changes[at] ?? '', String(period)));
  }
}

function setConditions(draft: FileDraft, { tie, master }: Ledger, set: string): string[] {
  const values = set.split(SET_SEPARATOR);
  const selected = tie.master.selector.map((place, at) =>
    draft.condition('SET', { place, values: [values[at] ?? ''] }),
  );
  return [...selected, ...[hasAccount(draft, master) ?? []].flat()];
}
