import { amountToDecimal } from '../../core/amount.js';
import { isCalendarDate } from '../../core/calendar-date.js';
import { Decimal } from '../../core/decimal.js';
import { TieoutError, ValueError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { describePayment, type Payment } from '../../engine/payments/payment.js';
import { TERMINATORS } from '../../readers/payments/line-ends.js';
import type { Row, RowsDefinition } from '../../readers/payments/rows/definition.js';
import { type Environment, evaluate } from '../../readers/payments/rows/expression.js';
import {
  depthOf,
  type NamedField,
  PAYMENT_AMOUNT,
  ROW_TYPES,
  type RowValue,
  type StandardFieldName,
  TRANSACTION_DEPTH,
} from '../../readers/payments/rows/vocabulary.js';
import { bankText } from './bank-text.js';
import { refusingAs } from './refusal.js';

type Reader = (payment: Payment) => string | null | undefined;

const FROM_PAYMENT: Readonly<Partial<Record<string, Reader>>> = {
  'Chequebook ID': (payment) => payment.bank,
  'Bank Sort Code': (payment) => payment.bankRouting?.replaceAll('-', ''),
  'Bank Account Number': (payment) => payment.bankAccount,
  'Party ID': (payment) => payment.party,
  'Party Name': (payment) => payment.name,
  'Party Sort Code': (payment) => payment.routing?.replaceAll('-', ''),
  'Party Account Number': (payment) => payment.account,
  'Record ID': (payment) => payment.party,
  'Payment Number': (payment) => payment.number,
  'PM Payment Number': (payment) => payment.number,
  'Cheque Number': (payment) => payment.number,
  'Document Number': (payment) => payment.document,
  'Payment Date': (payment) => payment.date,
  'Cheque Due Date': (payment) => payment.dueDate ?? payment.date,
  'Currency ID': (payment) => payment.currency,
  Remittance: (payment) => payment.remittance,
  'Void Flag': (payment) => (payment.isVoid ? 'Y' : 'N'),
} satisfies Partial<Record<StandardFieldName, Reader>>;

const GROUP_KEYS: readonly ((payment: Payment) => unknown)[] = [
  (payment) => payment.bank ?? null,
  (payment) => payment.party,
];

/** The text of a file in a defined format. `given` holds values by field name, which win. */
export function* rowsText(
  payments: readonly Payment[],
  definition: RowsDefinition,
  given: Readonly<Record<string, string>>,
): Generator<string> {
  const terminator = TERMINATORS[definition.terminator];
  let count = 0;
  for (const line of new RowPrinter(definition, given).section(payments, 0, payments)) {
    count += 1;
    yield line + terminator;
  }
  const { block, recordLength = 0 } = definition;
  for (; block !== undefined && count % block.rows !== 0; count += 1) {
    yield block.fill.repeat(recordLength) + terminator;
  }
}

class RowPrinter {
  readonly #definition: RowsDefinition;
  readonly #given = new Map<NamedField, string>();
  readonly #printed = new Map<string, number>();

  constructor(definition: RowsDefinition, given: Readonly<Record<string, string>>) {
    this.#definition = definition;
    const preset = Object.entries(definition.fields).map(([name, { value }]) => [name, value]);
    for (const [name = '', value] of [...preset, ...Object.entries(given)]) {
      const field = definition.names.field(name);
      if (field === undefined || field === PAYMENT_AMOUNT) {
        const hint = 'docs/payment-definitions.md lists the fields.';
        throw new TieoutError(
          'unknown-field',
          `There is no field "${name}" that can be set.`,
          hint,
        );
      }
      if (value !== undefined) this.#given.set(field, value);
    }
  }

  /** `summed` is what a Sum covers: the section itself, or in a transaction row its party. */
  *section(
    payments: readonly Payment[],
    depth: number,
    summed: readonly Payment[],
  ): Generator<string> {
    yield* this.#rows(ROW_TYPES[depth], payments[0], summed);
    if (depth === TRANSACTION_DEPTH) return;
    for (const group of this.#divide(payments, depth + 1)) {
      yield* this.section(group, depth + 1, depth + 1 === TRANSACTION_DEPTH ? payments : group);
    }
    yield* this.#rows(ROW_TYPES.at(-1 - depth), payments.at(-1), summed);
  }

  /** Payments keep their order unless the format has rows for the section. */
  #divide(payments: readonly Payment[], depth: number): (readonly Payment[])[] {
    const { rows } = this.#definition;
    const keyOf = GROUP_KEYS[depth - 1];
    if (keyOf === undefined) return payments.map((payment) => [payment]);
    const hasRows = rows.some((row) => depthOf(row.type) === depth);
    return [...groupBy(payments, hasRows ? keyOf : () => null).values()];
  }

  *#rows(
    type: string | undefined,
    payment: Payment | undefined,
    summed: readonly Payment[],
  ): Generator<string> {
    const environment: Environment = {
      field: (field) => this.#valueOf(field, payment),
      sum: (field) =>
        summed.reduce((total, each) => total.plus(this.#valueOf(field, each)), new Decimal(0)),
      count: (row) => this.#printed.get(row) ?? 0,
    };
    let hasPrinted = false;
    for (const row of this.#definition.rows.filter((each) => each.type === type)) {
      const subject =
        type === 'transaction' && payment ? describePayment(payment) : `the row ${row.id}`;
      const { condition } = row;
      const holds = (): boolean =>
        condition?.holds(this.#valueOf(condition.field, payment)) ?? true;
      if (!refusingAs(subject, holds)) continue;
      yield this.#line(row, environment, subject);
      this.#printed.set(row.id, environment.count(row.id) + 1);
      hasPrinted = true;
    }
    if (type !== 'transaction' || hasPrinted || payment === undefined) return;
    throw new TieoutError(
      'payment-left-out',
      `No transaction row's condition holds for ${describePayment(payment)}, so it would be left out.`,
      'Add a row that covers it.',
    );
  }

  #line(row: Row, environment: Environment, subject: string): string {
    const { separator, quote } = this.#definition;
    const parts = new Array<string>(row.length).fill(separator === undefined ? ' ' : '');
    for (const { name, position, expression, format } of row.cells) {
      const text = refusingAs(`${name} of ${subject}`, () => {
        const written = format.write(evaluate(expression, environment) ?? '');
        if (separator === undefined || quote !== '' || !written.includes(separator)) return written;
        throw new ValueError(
          'holds-separator',
          'it holds the separator, and fields have no quotes',
        );
      });
      if (separator === undefined) parts.fill('', position - 1, position - 1 + text.length);
      parts[position - 1] = text;
    }
    if (separator === undefined) return parts.join('');
    const quoted = (text: string): string => quote + text.replaceAll(quote, quote + quote) + quote;
    return parts.map(quoted).join(separator);
  }

  #valueOf(field: NamedField, payment: Payment | undefined): RowValue {
    if (field === PAYMENT_AMOUNT) return amountToDecimal(payment?.amount ?? 0n);
    const fromPayment = FROM_PAYMENT[field.name];
    const text = this.#given.get(field) ?? (payment && fromPayment?.(payment)) ?? null;
    const mayBeBlank = fromPayment !== undefined && field.type === 'text' && !field.isExact;
    if (text === null && !mayBeBlank) {
      throw new ValueError('no-value', `${field.name} has no value; give one with --set`);
    }
    if (field.isAccountNumber && text?.includes('*')) {
      throw new ValueError('bad-account', 'the account number is masked');
    }
    if (field.type === 'text') return bankText(text ?? '', this.#definition.encoding);
    if (field.type === 'date' && isCalendarDate(text ?? '')) return text ?? '';
    if (field.type === 'number' && /^-?\d+(?:\.\d+)?$/.test(text ?? ''))
      return new Decimal(text ?? 0);
    const form = field.type === 'date' ? 'a date as YYYY-MM-DD' : 'a number';
    throw new ValueError('bad-value', `${field.name} must be ${form}, not "${text}"`);
  }
}
