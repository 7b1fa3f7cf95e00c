import { maskAccountNumber } from '../../core/account-number.js';
import { groupBy } from '../../core/group-by.js';
import type { NamedRecord, NamedValue } from '../../readers/payments/report.js';

/** A field that two files have differently, or a record that only one has. */
export type FileDifference = {
  readonly record: string;
  /** Null where the whole record is missing from one file. */
  readonly field: string | null;
  readonly oldLine: number | null;
  readonly newLine: number | null;
  readonly old: string | null;
  readonly new: string | null;
};

type Pairs = Map<NamedRecord, NamedRecord>;

/** Records are paired by whom they are for, so that one missing payment shifts no other. */
export function compareRecords(
  olds: readonly NamedRecord[],
  news: readonly NamedRecord[],
): FileDifference[] {
  const pairs: Pairs = new Map();
  pairUp(olds, news, pairs, (record) => `${record.kind}\n${record.identity}`);
  // What is left over is paired in order only where it could be the same records, changed.
  const matched = new Set(pairs.values());
  const leftOlds = groupBy(
    olds.filter((record) => !matched.has(record)),
    (record) => record.kind,
  );
  const leftNews = groupBy(
    news.filter((record) => !pairs.has(record)),
    (record) => record.kind,
  );
  for (const [kind, records] of leftNews) {
    const others = leftOlds.get(kind) ?? [];
    if (others.length === records.length) pairUp(others, records, pairs, () => '');
  }
  const paired = new Set(pairs.values());
  // A missing record comes first, since it is the cause of the rest.
  return [
    ...olds.filter((record) => !paired.has(record)).map((record) => loneRecord(record, 'old')),
    ...news.filter((record) => !pairs.has(record)).map((record) => loneRecord(record, 'new')),
    ...news.flatMap((record) => differencesOf(pairs.get(record), record)),
  ];
}

function pairUp(
  olds: readonly NamedRecord[],
  news: readonly NamedRecord[],
  pairs: Pairs,
  keyOf: (record: NamedRecord) => string,
): void {
  const waiting = groupBy(olds.toReversed(), keyOf);
  for (const record of news) {
    const old = waiting.get(keyOf(record))?.pop();
    if (old !== undefined) pairs.set(record, old);
  }
}

function shown({ text, secrecy }: NamedValue): string {
  if (secrecy === 'whole') return text.trim() === '' ? '' : '(not shown)';
  return secrecy === 'account' ? maskAccountNumber(text) : text.trimEnd();
}

function differencesOf(old: NamedRecord | undefined, record: NamedRecord): FileDifference[] {
  if (old === undefined) return [];
  const lines = { record: record.kind, oldLine: old.line, newLine: record.line };
  return record.values.flatMap((value, index) => {
    const was = old.values[index] ?? { name: value.name, text: '' };
    if (was.text === value.text) return [];
    return [{ ...lines, field: value.name, old: shown(was), new: shown(value) }];
  });
}

function loneRecord(record: NamedRecord, side: 'old' | 'new'): FileDifference {
  const telling = record.values.filter(({ name }) =>
    /^(?:party )?name$|amount|account/i.test(name),
  );
  const summary = telling.map((value) => shown(value).trim()).join(' ') || 'present';
  const absent = { oldLine: null, newLine: null, old: null, new: null };
  return {
    record: record.kind,
    field: null,
    ...absent,
    [`${side}Line`]: record.line,
    [side]: summary,
  };
}
