import type { Amount } from '../core/amount.js';
import type { Cause, Subject } from '../core/finding.js';
import type { RowSource } from '../store/table-definition.js';
import type { TableName } from '../store/tables/index.js';
import type { Books } from './books.js';

export interface Check {
  /** Such as `gl.balances`. It is in every finding's id, so it never changes. */
  readonly name: string;
  /** What it compares, as a phrase. */
  readonly title: string;
  /** Those that it reads figures from: a fault in reading one may be the cause of a difference. */
  readonly tables: readonly TableName[];
  /** It compares detail with a total that the old system stored, so it can give the verdict `ties`. */
  readonly provesBalances?: true;
  /** Where false, the check is not listed at all. Without it, it is listed for every company. */
  appliesTo?(books: Books): boolean;
  run(books: Books, audit: Audit): void;
}

/** Takes down what a check finds. The status, causes, ids and accepted differences follow from it. */
export interface Audit {
  /** Counts one comparison. Where it gives false, call `differ`. */
  agrees(stated: Amount, recomputed: Amount): boolean;
  /** Counts comparisons that were made another way, such as in SQL, whatever their outcome. */
  counted(comparisons: number | bigint): void;
  differ(difference: Difference): void;
  /** Says what could not be compared and why, as a phrase: `the books have no stock records`. */
  cannotVerify(reason: string): void;
}

export interface Difference {
  readonly subject: Subject;
  /** One or two sentences, with the figures in them. */
  readonly message: string;
  readonly stated?: Amount;
  readonly recomputed?: Amount;
  /** Stated less recomputed, unless given. */
  readonly difference?: Amount;
  /** How many rows share the fault, where one finding stands for several. */
  readonly count?: number;
  /** Only where the check knows better than the usual reasoning. */
  readonly cause?: Cause;
  /** The keys of the rows behind the figures. They are the subject's, less its time, unless given. */
  readonly keys?: RowKeys;
  /** Called only for a finding that is listed, and read only as far as is needed. */
  sources(): Iterable<RowSource>;
  explain?(): Explanation | null;
}

type KeyName = 'account' | 'entry' | 'party' | 'document' | 'bank' | 'ledger' | 'year' | 'period';
export type RowKeys = { readonly [Name in KeyName]?: string | number | readonly string[] };

/** Offered only where the arithmetic is exact. */
export interface Explanation {
  /** Stable and kebab-case, such as `duplicate`. */
  readonly kind: string;
  readonly text: string;
  /** The rows that it names, which are then listed early among the finding's sources. */
  readonly sources?: readonly RowSource[];
}
