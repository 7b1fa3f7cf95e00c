import { typeOf } from '../../engine/extract/chart.js';
import type { ExportFormat } from './format.js';
import { oneLine } from './names.js';
import { type Dialect, exportPlainText, ROOTS } from './plain-text.js';

const TYPE_TAGS = { asset: 'A', liability: 'L', equity: 'E', income: 'R', expense: 'X' } as const;

const DIALECT: Dialect = {
  accountName(account) {
    const type = typeOf(account);
    // A code with colons is already such a name.
    if (/^\p{L}.*:/u.test(account.code)) return description(account.code);
    const leaf = comment(`${account.code} ${account.name ?? ''}`).replaceAll(';', ',');
    return type === null ? leaf.replace(/^[^\p{L}\p{N}]|^$/u, '_$&') : `${ROOTS[type]}:${leaf}`;
  },
  head: (title, currency) => [
    `; ${oneLine(title)}`,
    'decimal-mark .',
    `commodity 1000.00${currency === undefined ? '' : ` ${currency}`}`,
  ],
  declaration(account, name) {
    const type = typeOf(account);
    return [`account ${name}${type === null ? '' : `  ; type: ${TYPE_TAGS[type]}`}`];
  },
  entry(entry, posting) {
    const code = oneLine([entry.journal, entry.number].filter(Boolean).join(' ')).replace(
      /[();]/g,
      ' ',
    );
    const postings = entry.lines.map((line) => {
      const own = line.description === entry.description ? null : line.description;
      const remark = comment([line.reference, line.party, own].filter(Boolean).join(', '));
      return posting(line.account, line.amount) + (remark === '' ? '' : `  ; ${remark}`);
    });
    // With a status and a code before it, no description can be taken for either.
    return [`${entry.date} * (${code}) ${description(entry.description)}`.trimEnd(), ...postings];
  },
  assertion: (date, balances, unit) => [
    `${date} * Balances that the old system stated`,
    ...balances.map(({ name, figure, isOut }) =>
      isOut
        ? `  ; ${comment(name)} is stated as ${figure}`
        : `  ${name}  0${unit} = ${figure}${unit}`,
    ),
  ],
};

function description(text: string | null): string {
  return oneLine(text).replaceAll(';', ',');
}

/** In a comment, `date:` and a date in brackets would move the posting to another day. */
function comment(text: string): string {
  return oneLine(text.replaceAll(':', ' ').replaceAll('[', '(').replaceAll(']', ')'));
}

export const HLEDGER: ExportFormat = {
  name: 'hledger',
  summary: 'one journal, with the stated balances as assertions',
  writes: 'file',
  takes: ['currency'],
  run: (job) => exportPlainText(job, DIALECT, job.options.currency),
};
