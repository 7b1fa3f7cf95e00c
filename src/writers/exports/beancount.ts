import { addDays } from '../../core/calendar-date.js';
import { typeOf } from '../../engine/extract/chart.js';
import { type ExportFormat, USUAL_CURRENCY } from './format.js';
import { oneLine } from './names.js';
import { type Dialect, exportPlainText, ROOTS } from './plain-text.js';

const DIALECT: Dialect = {
  /** One level only, since a balance there includes the accounts below it. */
  accountName(account) {
    const plain = `${account.code} ${account.name ?? ''}`.normalize('NFD').replace(/\p{M}/gu, '');
    const words = plain.match(/[A-Za-z0-9]+/g) ?? ['Account'];
    const leaf = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('-');
    return `${ROOTS[typeOf(account) ?? 'equity']}:${leaf}`;
  },
  head: (title, currency) => [
    `option "title" ${quoted(title)}`,
    `option "operating_currency" "${currency}"`,
  ],
  declaration: (account, name, since) => [
    `${since} open ${name}`,
    ...metadata('  ', { code: account.code, name: account.name }),
  ],
  entry: (entry, posting) => [
    `${entry.date} * ${quoted(entry.description)}`,
    ...metadata('  ', { journal: entry.journal, entry: entry.number }),
    ...entry.lines.flatMap(({ account, amount, reference, party, description }) => [
      posting(account, amount),
      ...metadata('    ', {
        reference,
        party,
        description: description === entry.description ? null : description,
      }),
    ]),
  ],
  // A balance is checked at the start of its day, and to within a cent unless told otherwise.
  assertion: (date, balances, unit) =>
    balances.map(
      ({ name, figure, isOut }) =>
        `${isOut ? '; ' : ''}${addDays(date, 1)} balance ${name}  ${figure} ~ 0${unit}`,
    ),
};

function quoted(text: string | null): string {
  return `"${oneLine(text).replace(/["\\]/g, '\\$&')}"`;
}

function metadata(indent: string, values: Record<string, string | null | undefined>): string[] {
  return Object.entries(values).flatMap(([key, text]) =>
    text ? `${indent}${key}: ${quoted(text)}` : [],
  );
}

export const BEANCOUNT: ExportFormat = {
  name: 'beancount',
  summary: 'one ledger, with the stated balances as assertions',
  writes: 'file',
  takes: ['currency'],
  needsTypes: true,
  run: (job) => exportPlainText(job, DIALECT, job.options.currency ?? USUAL_CURRENCY),
};
