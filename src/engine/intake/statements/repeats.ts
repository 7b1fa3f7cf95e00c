import type { Amount } from '../../../core/amount.js';
import type { CalendarDate } from '../../../core/calendar-date.js';
import { TieoutError } from '../../../core/errors.js';
import { nameKey } from '../../../core/words.js';
import { withoutCardNumbers } from '../../../readers/bank/kept-records.js';
import type { Statement, StatementLine } from '../../../readers/bank/statement.js';
import { netOf } from '../../../readers/bank/statement-log.js';
import { query, type Store } from '../../../store/store.js';
import { numberKey } from '../../matching/items.js';
import type { BankAccount } from '../../reconciliation.js';

export interface StatementFigures {
  readonly currency: string | null;
  readonly date: CalendarDate | null;
  readonly opening: Amount | null;
  readonly closing: Amount | null;
}

interface KnownLine {
  readonly format: string;
  readonly number: string | null;
  readonly id: string | null;
  readonly description: string | null;
}

/** Its last day is never before its last line, and a closing balance follows from an opening. */
export function figuresOf(statement: Statement): StatementFigures {
  const { currency, opening } = statement;
  const date = statement.lines.reduce(
    (latest, line) => (line.date > (latest ?? '') ? line.date : latest),
    statement.date,
  );
  const closing = statement.closing ?? (opening === null ? null : opening + netOf(statement));
  return { currency, date, opening, closing };
}

/** What earlier files said of one account, so that downloads which overlap add each line once. */
export class KnownStatements {
  readonly #account: BankAccount;
  readonly #statements: StatementFigures[];
  readonly #lines = new Map<string, KnownLine[]>();

  constructor(store: Store, account: BankAccount) {
    const { company, bank } = account;
    this.#account = account;
    this.#statements = store.all(
      query
        .selectFrom('statements')
        .select(['currency', 'date', 'opening', 'closing'])
        .where('company', '=', company)
        .where('bank', '=', bank)
        .orderBy('date')
        .orderBy('id'),
    );
    const lines = query
      .selectFrom('statement_lines')
      .innerJoin('source_files', 'source_files.id', 'file_id')
      .select(['date', 'amount', 'number', 'bank_reference as id', 'description', 'format'])
      .where('company', '=', company)
      .where('bank', '=', bank);
    for (const line of store.each(lines)) {
      const key = `${line.date} ${line.amount}`;
      if (this.#lines.get(key)?.push(line) === undefined) this.#lines.set(key, [line]);
    }
  }

  has({ date, opening, closing }: StatementFigures): boolean {
    return this.#statements.some(
      (known) => known.date === date && known.opening === opening && known.closing === closing,
    );
  }

  assertOneCurrency(statements: readonly Statement[]): void {
    const all = [...this.#statements, ...statements];
    const [first, second] = new Set(all.flatMap(({ currency }) => currency?.toUpperCase() ?? []));
    if (second === undefined) return;
    throw new TieoutError(
      'mixed-currencies',
      `Bank ${this.#account.bank} would have statements in both ${first} and ${second}.`,
      'Match each currency with its own bank account, from a file of its own.',
    );
  }

  /** The lines that are stored already. Each stored line answers for one new one at most. */
  takeRepeats(statement: Statement, format: string): StatementLine[] {
    if (this.#isNext(statement)) return [];
    return statement.lines.filter((line) => {
      const known = this.#lines.get(`${line.date} ${line.amount}`) ?? [];
      const place = known.findIndex((each) => isSameLine(each, line, format));
      return place >= 0 && known.splice(place, 1).length > 0;
    });
  }

  /** One that opens where the last closed is new throughout, even on the same day. */
  #isNext(statement: Statement): boolean {
    const last = this.#statements.at(-1);
    if (statement.opening === null || statement.opening !== last?.closing) return false;
    const isLater = statement.lines.every((line) => line.date >= (last.date ?? ''));
    return isLater && !this.has(figuresOf(statement)) && last.opening !== last.closing;
  }
}

/** Of the same day and amount. Formats word and number a line differently, so only checks compare. */
function isSameLine(known: KnownLine, line: StatementLine, format: string): boolean {
  const [first, second] = [numberKey(known.number), numberKey(line.number)];
  if (first !== null && second !== null) return first === second;
  if (known.format !== format) return true;
  if (known.id !== null && line.id !== null) return known.id === withoutCardNumbers(line.id);
  return nameKey(known.description ?? '') === nameKey(withoutCardNumbers(line.description));
}
