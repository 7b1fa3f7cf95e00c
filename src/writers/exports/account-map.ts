import { TieoutError } from '../../core/errors.js';
import type { Table } from '../../core/table.js';
import { listOf, nameKey } from '../../core/words.js';
import type { Books } from '../../engine/books.js';
import {
  ACCOUNT_KINDS,
  type AccountMap,
  type NewAccount,
  oldAccounts,
} from '../../engine/extract/chart.js';
import { ledgerOf } from '../../engine/ledger.js';
import { END } from '../../engine/moment.js';
import { readRecords } from '../../readers/read-records.js';

const HINT = 'Draft one with --draft-map, and keep its headings.';

/** A map that changes nothing, for the user to edit. */
export function draftMap(books: Books): Table {
  const balances = ledgerOf(books).balancesAt(END);
  return {
    columns: ['account', 'name', 'balance', 'new account', 'new name', 'type'].map((key) => ({
      key,
      label: key,
    })),
    rows: () =>
      oldAccounts(books).map(({ code, name, kind }) => ({
        account: code,
        name,
        balance: balances.get(code) ?? 0n,
        'new account': code,
        'new name': name,
        type: kind,
      })),
  };
}

/** A row with no new account maps nothing. A blank name or type stays as the books have it. */
export async function readMap(path: string, books: Books, encoding?: string): Promise<AccountMap> {
  const file = await readRecords(path, { encoding, dictionary: false });
  const headings = new Map(file.columns.map((heading) => [nameKey(heading), heading]));
  if (!headings.has('account') || !headings.has('newaccount')) {
    file.close();
    throw new TieoutError(
      'bad-map',
      `${path} needs the columns "account" and "new account".`,
      HINT,
    );
  }
  const known = new Set(oldAccounts(books).map(({ code }) => code));
  const map = new Map<string, Partial<NewAccount>>();
  for (const record of file) {
    const fault = (cause: string): TieoutError =>
      new TieoutError('bad-map', `${path} record ${record.record}: ${cause}.`, HINT);
    if (record.status === 'rejected') throw fault(record.faults[0]?.message ?? 'it cannot be read');
    if (record.status === 'skipped') continue;
    const [account, code, name, type] = ['account', 'newaccount', 'newname', 'type'].map(
      (key) => String(record.fields[headings.get(key) ?? ''] ?? '').trim() || undefined,
    );
    if (account === undefined || code === undefined) continue;
    const kind = ACCOUNT_KINDS.find((each) => nameKey(each) === nameKey(type ?? ''));
    if (type !== undefined && kind === undefined)
      throw fault(`"${type}" is not ${listOf(ACCOUNT_KINDS, 'or')}`);
    if (map.has(account)) throw fault(`account ${account} is listed twice`);
    const padded = known.has(account)
      ? undefined
      : [...known].find((each) => each.replace(/^0+/, '') === account);
    if (padded !== undefined)
      throw fault(`${account} has lost the zeros of ${padded}; save the codes as text`);
    map.set(account, { code, name, kind });
  }
  return map;
}
