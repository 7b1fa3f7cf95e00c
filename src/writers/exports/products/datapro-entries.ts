import { type Amount, CENT, displayAmount, formatAmount } from '../../../core/amount.js';
import { type CalendarDate, dateParts, fullYear } from '../../../core/calendar-date.js';
import { TieoutError } from '../../../core/errors.js';
import type { ModelSchema } from '../../../store/tables/index.js';
import { bankText } from '../../payments/bank-text.js';

type RegisterRow = ModelSchema['register_rows'];

/** By the names that Data Pro's maps give the fields. */
export type ImportEntry = Readonly<Record<string, string>>;

const NUMBER_LENGTH = 10;
const TYPES = { check: '1', deposit: '2', adjustment: '3', void: '4' } as const;
const ORIGINS: ReadonlyMap<string, string> = new Map([
  ['GL', '2'],
  ['AP', '3'],
  ['PR', '4'],
  ['AR', '5'],
]);
const DIRECT_ENTRY = '1';

/** One bank account's rows as Data Pro takes them: each under a number of its own. */
export class ImportEntries {
  /** How many rows had to be given another number. */
  renumbered: number = 0;
  readonly #bankId: string;
  readonly #taken = new Set<string>();
  readonly #lastSuffix = new Map<string, number>();

  constructor(bankId: string) {
    this.#bankId = bankId;
  }

  entryOf(row: RegisterRow): ImportEntry {
    const type = typeOf(row);
    const date = shortDate(row.date);
    return {
      'Account #': this.#bankId,
      'Check #': this.#numberFor(row, date),
      Date: date,
      Type: TYPES[type],
      Origin: ORIGINS.get(row.journal ?? '') ?? DIRECT_ENTRY,
      Description: plainText(row.description),
      'Trans #': plainText(row.reference),
      Amount: inCents(type === 'deposit' ? row.amount : -row.amount),
    };
  }

  /** A row with none is numbered by its date, as Data Pro numbers a deposit. */
  #numberFor(row: RegisterRow, date: string): string {
    const wanted = plainText(row.number).slice(-NUMBER_LENGTH).trim() || date;
    let [number, copy] = [wanted, this.#lastSuffix.get(wanted) ?? 1];
    while (this.#taken.has(number)) {
      copy += 1;
      number = `${wanted.slice(0, NUMBER_LENGTH - `-${copy}`.length)}-${copy}`;
      this.#lastSuffix.set(wanted, copy);
    }
    this.#taken.add(number);
    if (number !== row.number) this.renumbered += 1;
    return number;
  }
}

/** Checks and deposits are positive there, so whatever runs the other way is an adjustment. */
function typeOf({ type, amount }: RegisterRow): keyof typeof TYPES {
  const usual = amount > 0n ? 'deposit' : 'check';
  if (type === 'void' && amount > 0n) return 'void';
  return (type?.toLowerCase() ?? usual) === usual ? usual : 'adjustment';
}

/** The manual names no code page, and no way to escape a quote. */
export function plainText(text: string | null): string {
  return bankText(text ?? '', 'ascii')
    .replaceAll('"', "'")
    .trim();
}

function shortDate(date: CalendarDate): string {
  const { year, month, day } = dateParts(date);
  if (fullYear(year % 100) !== year) {
    const message = `A register row is dated ${date}, which a two-digit year cannot hold.`;
    throw new TieoutError('cannot-export', message, 'Leave it out with --from or --as-of.');
  }
  return [month, day, year % 100].map((part) => String(part).padStart(2, '0')).join('');
}

function inCents(amount: Amount): string {
  if (amount % CENT === 0n) return formatAmount(amount);
  const message = `A register row is of ${displayAmount(amount)}, and Data Pro keeps whole cents.`;
  throw new TieoutError('cannot-export', message, 'Round it in the profile, and convert again.');
}
