import { listOf } from '../../../core/words.js';
import { query } from '../../../store/store.js';
import { ownJournal } from '../../bank/register.js';
import type { Books } from '../../books.js';
import { bankAccounts, type Reconciliation } from '../../reconciliation.js';

/** Why a statement that does not reconcile says nothing against the books, if it does not. */
export function whyNoEvidence(books: Books, { bank, bookBasis }: Reconciliation): string | null {
  if (ownJournal(books) === null) return null;
  if (bookBasis !== 'stored' && lacksPostedRows(books)) {
    return 'there are no posted bank transactions to say what is outstanding';
  }
  if (bookBasis !== 'register-from-zero') return null;
  const sharing = bankAccounts(books).filter(
    (other) => other.id !== bank.id && other.account !== null && other.account === bank.account,
  );
  if (sharing.length === 0) return 'there is no book balance, and old rows may have been purged';
  const others = listOf(sharing.map((other) => other.bank));
  return `account ${bank.account} is shared with ${others}, so only bank.ledger compares them, together`;
}

/** True where the file of posted rows was not copied, as far as the books can show. */
export function lacksPostedRows(books: Books): boolean {
  const posted = query
    .selectFrom('register_rows')
    .select('id')
    .where('company', '=', books.company)
    .where('status', 'is not', 'unposted');
  return ownJournal(books) !== null && books.store.first(posted.limit(1)) === undefined;
}
