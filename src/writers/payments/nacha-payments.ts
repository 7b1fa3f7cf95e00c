import { absolute, CENT, displayAmount, sumAmounts } from '../../core/amount.js';
import type { CalendarDate } from '../../core/calendar-date.js';
import { TieoutError, ValueError } from '../../core/errors.js';
import { groupBy } from '../../core/group-by.js';
import { describePayment, type Payment, type PaymentBatch } from '../../engine/payments/payment.js';
import { isRoutingNumber, liveCode, prenoteCode } from '../../readers/payments/nacha/codes.js';
import type { NachaDialect } from '../../readers/payments/nacha/dialect.js';
import {
  ADDENDA,
  BATCH_CONTROL,
  BATCH_HEADER,
  entryFields,
  FILE_HEADER,
  type NachaField,
  widthOf,
} from '../../readers/payments/nacha/fields.js';
import { applyDateMask } from '../../readers/payments/rows/masks.js';
import { bankText } from './bank-text.js';
import { frameNacha } from './nacha-framing.js';
import { fill } from './nacha-record.js';
import { refusingAs } from './refusal.js';

export interface NachaRun {
  readonly date: CalendarDate;
  /** HHMM, or blank. */
  readonly time: string;
  readonly modifier?: string | undefined;
  readonly prenote?: boolean | undefined;
}

type FullDialect = NachaDialect & {
  readonly [Part in 'header' | 'batch']: NonNullable<NachaDialect[Part]>;
};

/** The other classes need facts, such as a cheque's serial number, that a payment does not hold. */
const WRITTEN_CLASSES = ['PPD', 'CCD', 'CTX', 'WEB', 'TEL'];

/** The text of a NACHA file. It throws rather than cut an amount or an account number. */
export function nachaText(
  batches: readonly PaymentBatch[],
  dialect: NachaDialect,
  run: NachaRun,
): Iterable<string> {
  const { header, batch } = dialect;
  if (header === undefined || batch === undefined) {
    throw new TieoutError(
      'incomplete-dialect',
      'The dialect does not say who sends the file: it needs a header and a batch section.',
      'Save the dialect of a file that has a batch in it, or add them as docs/payments.md shows.',
    );
  }
  return frameNacha(new NachaBuilder({ ...dialect, header, batch }, run).records(batches), dialect);
}

class NachaBuilder {
  readonly #dialect: FullDialect;
  readonly #run: NachaRun;
  #batches = 0;
  #entries = 0;

  constructor(dialect: FullDialect, run: NachaRun) {
    this.#dialect = dialect;
    this.#run = run;
  }

  *records(batches: readonly PaymentBatch[]): Generator<string> {
    const { header } = this.#dialect;
    yield fill('1', FILE_HEADER, {
      ...header,
      destinationName: this.#text(header.destinationName, FILE_HEADER.destinationName),
      originName: this.#text(header.originName, FILE_HEADER.originName),
      date: applyDateMask('yymmdd', this.#run.date),
      time: this.#run.time,
      modifier: this.#run.modifier ?? header.modifier,
      format: '094101',
    });
    for (const batch of batches) {
      // Prenotes and live entries may share a file, but not a batch.
      const isPrenote = (payment: Payment): boolean =>
        Boolean(this.#run.prenote || payment.isPrenote);
      for (const [prenote, payments] of groupBy(batch.payments, isPrenote)) {
        yield* this.#batch({ ...batch, payments }, prenote);
      }
    }
    yield fill('9', {}, {});
  }

  *#batch(batch: PaymentBatch, isPrenote: boolean): Generator<string> {
    const { batch: settings, trace, onePerAccount } = this.#dialect;
    const entryClass = batch.entryClass ?? settings.entryClass;
    if (!WRITTEN_CLASSES.includes(entryClass)) {
      throw new TieoutError(
        'unwritable-class',
        `Batch ${batch.number} is of class ${entryClass}, which cannot be made from payments.`,
        `Set the entryClass to one of ${WRITTEN_CLASSES.join(', ')}.`,
      );
    }
    const own = onePerAccount ? mergeDebits(batch.payments) : batch.payments;
    const payments = [...own, ...this.#offset(own, isPrenote)];
    const sides = new Set(payments.map((payment) => payment.side));
    const oneSided = sides.has('credit') ? '220' : '225';
    this.#batches += 1;
    if (trace.restart === 'batch') this.#entries = 0;
    const ownNumber = settings.numbers === 'own' ? /\d+/.exec(batch.number)?.[0] : undefined;
    const shared = {
      serviceClass: settings.serviceClass === '200' || sides.size > 1 ? '200' : oneSided,
      companyId: settings.companyId,
      originatingBank: settings.originatingBank,
      number: Number(ownNumber?.slice(-widthOf(BATCH_HEADER.number)) ?? this.#batches),
    };
    const dates = { none: null, effective: batch.effectiveDate, creation: this.#run.date };
    const descriptiveDate = dates[settings.descriptiveDate];
    const description = (isPrenote && settings.prenoteDescription) || batch.description;
    yield fill('5', BATCH_HEADER, {
      ...shared,
      companyName: this.#text(settings.companyName, BATCH_HEADER.companyName),
      discretionary: this.#text(settings.discretionary, BATCH_HEADER.discretionary),
      entryClass,
      description: this.#text(description || settings.description, BATCH_HEADER.description),
      descriptiveDate: descriptiveDate === null ? '' : applyDateMask('yymmdd', descriptiveDate),
      effectiveDate: applyDateMask('yymmdd', batch.effectiveDate),
      settlementDate: settings.settlementDate,
      originatorStatus: settings.originatorStatus,
    });
    for (const payment of payments) {
      yield* refusingAs(describePayment(payment), () =>
        this.#entry(payment, entryClass, isPrenote),
      );
    }
    yield fill('8', BATCH_CONTROL, shared);
  }

  /** The company's own side of the batch. */
  #offset(payments: readonly Payment[], isPrenote: boolean): Payment[] {
    const { offset, sweep, batch } = this.#dialect;
    if (offset === undefined || sweep !== 'none' || (isPrenote && !offset.inPrenotes)) return [];
    let credits = 0n;
    for (const { side, amount } of payments) credits += side === 'credit' ? amount : -amount;
    if (credits === 0n && !isPrenote) return [];
    const paysOut = credits === 0n ? payments[0]?.side === 'credit' : credits > 0n;
    const side = paysOut ? 'debit' : 'credit';
    const name = offset.name ?? batch.companyName;
    return [{ ...offset, side, amount: absolute(credits), party: offset.id, name }];
  }

  #entry(payment: Payment, entryClass: string, isPrenote: boolean): string[] {
    const { batch, trace, upperCase } = this.#dialect;
    const fields = entryFields(entryClass);
    const live = liveCode(payment.accountType ?? 'checking', payment.side);
    const code = isPrenote ? prenoteCode(live) : live;
    if (code === null) throw new ValueError('no-prenote', `the code ${live} has no prenote`);
    this.#entries += 1;
    const sequence = String(this.#entries).padStart(widthOf(ADDENDA.entrySequence), '0');
    const addenda = this.#addenda(payment, entryClass).map((text, index) =>
      fill('7', ADDENDA, { type: '05', text, sequence: index + 1, entrySequence: sequence }),
    );
    const name = payment.name ?? '';
    const entry = fill('6', fields, {
      code,
      ...bankDetails(payment),
      amount: isPrenote ? 0 : centsOf(payment),
      id: this.#text(payment.party ?? '', fields.id),
      addendaCount: addenda.length,
      name: this.#text(upperCase ? name.toUpperCase() : name, fields.name),
      hasAddenda: addenda.length > 0 ? 1 : 0,
      trace: (trace.prefix ?? batch.originatingBank) + sequence,
    });
    return [entry, ...addenda];
  }

  #addenda({ remittance }: Payment, entryClass: string): string[] {
    const width = widthOf(ADDENDA.text);
    const text = bankText(remittance ?? '', this.#dialect.encoding).trimEnd();
    const room = entryClass === 'TEL' ? 0 : width;
    if (entryClass !== 'CTX' && text.length > room) {
      const message = `its remittance has ${text.length} characters, and ${entryClass} carries ${room}`;
      throw new ValueError('too-wide', message);
    }
    return text.match(new RegExp(`.{1,${width}}`, 'g')) ?? [];
  }

  /** Names and descriptions are cut to fit, as every system cuts them. */
  #text(text: string, field: NachaField): string {
    return bankText(text, this.#dialect.encoding).slice(0, widthOf(field));
  }
}

function bankDetails({ routing, account }: Payment): { routing: string; account: string } {
  if (!isRoutingNumber(routing ?? '')) {
    throw new ValueError('bad-routing', `"${routing ?? ''}" is not a valid routing number`);
  }
  if (!/^[A-Za-z0-9][A-Za-z0-9 -]*$/.test(account ?? '')) {
    throw new ValueError('bad-account', 'its account number is missing, masked or misspelt');
  }
  return { routing: routing ?? '', account: account ?? '' };
}

function centsOf({ amount }: Payment): bigint {
  if (amount > 0n && amount % CENT === 0n) return amount / CENT;
  throw new ValueError('bad-amount', `${displayAmount(amount)} is not a positive number of cents`);
}

/** One debit for each bank account, under the first party that uses it. */
function mergeDebits(payments: readonly Payment[]): Payment[] {
  const keyOf = (payment: Payment): unknown =>
    payment.side === 'debit'
      ? [payment.routing, payment.account, payment.accountType].join()
      : payment;
  return [...groupBy(payments, keyOf).values()].flatMap((group) => {
    const amount = sumAmounts(group.map((payment) => payment.amount));
    return group.slice(0, 1).map((first) => ({ ...first, amount }));
  });
}
