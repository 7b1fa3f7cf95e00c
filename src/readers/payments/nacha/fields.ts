export const RECORD_LENGTH: number = 94;
export const BLOCK_RECORDS: number = 10;
export const HASH_MODULUS: number = 10_000_000_000;

export interface NachaField {
  readonly name: string;
  /** From 1 and inclusive, as the standard counts. */
  readonly from: number;
  readonly to: number;
}

function at(name: string, from: number, to: number = from): NachaField {
  return { name, from, to };
}

export const FILE_HEADER = {
  priority: at('priority code', 2, 3),
  destination: at('immediate destination', 4, 13),
  origin: at('immediate origin', 14, 23),
  date: at('file creation date', 24, 29),
  time: at('file creation time', 30, 33),
  modifier: at('file id modifier', 34),
  format: at('record size and format', 35, 40),
  destinationName: at('destination name', 41, 63),
  originName: at('origin name', 64, 86),
  reference: at('reference code', 87, 94),
} as const;

export const BATCH_HEADER = {
  serviceClass: at('service class', 2, 4),
  companyName: at('company name', 5, 20),
  discretionary: at('company discretionary data', 21, 40),
  companyId: at('company id', 41, 50),
  entryClass: at('entry class', 51, 53),
  description: at('entry description', 54, 63),
  descriptiveDate: at('descriptive date', 64, 69),
  effectiveDate: at('effective date', 70, 75),
  settlementDate: at('settlement date', 76, 78),
  originatorStatus: at('originator status', 79),
  originatingBank: at('originating bank', 80, 87),
  number: at('batch number', 88, 94),
} as const;

export const ENTRY = {
  code: at('transaction code', 2, 3),
  routing: at('routing number', 4, 12),
  account: at('account number', 13, 29),
  amount: at('amount', 30, 39),
  id: at('id number', 40, 54),
  name: at('name', 55, 76),
  discretionary: at('discretionary data', 77, 78),
  hasAddenda: at('addenda indicator', 79),
  trace: at('trace number', 80, 94),
} as const;

export type EntryFields = Readonly<Record<keyof typeof ENTRY, NachaField>> & {
  readonly addendaCount?: NachaField;
};

const COUNTED_ENTRY: EntryFields = {
  ...ENTRY,
  addendaCount: at('number of addenda', 55, 58),
  name: at('name', 59, 76),
};

/** The classes whose entries differ from the usual in a field that matters here. */
const ENTRY_BY_CLASS: Readonly<Record<string, EntryFields>> = {
  CTX: COUNTED_ENTRY,
  ENR: COUNTED_ENTRY,
  TRX: COUNTED_ENTRY,
  ATX: COUNTED_ENTRY,
  CIE: { ...ENTRY, name: at('name', 40, 54), id: at('id number', 55, 76) },
  MTE: { ...ENTRY, name: at('name', 40, 54), id: at('id number', 55, 76) },
  ADV: { ...ENTRY, account: at('account number', 13, 27), amount: at('amount', 28, 39) },
  IAT: {
    ...ENTRY,
    addendaCount: at('number of addenda', 13, 16),
    id: at('reserved', 17, 29),
    account: at('account number', 40, 74),
    name: at('reserved', 75, 76),
  },
};

export function entryFields(entryClass: string): EntryFields {
  return ENTRY_BY_CLASS[entryClass] ?? ENTRY;
}

export const ADDENDA = {
  type: at('addenda type', 2, 3),
  text: at('payment information', 4, 83),
  sequence: at('addenda sequence', 84, 87),
  entrySequence: at('entry sequence', 88, 94),
} as const;

/** Addenda of type 99, a return, and type 98, a notice of change. */
export const NOTICE = {
  reason: at('reason code', 4, 6),
  originalTrace: at('original trace number', 7, 21),
} as const;

export const BATCH_CONTROL = {
  serviceClass: at('service class', 2, 4),
  count: at('entry and addenda count', 5, 10),
  hash: at('entry hash', 11, 20),
  debit: at('total debits', 21, 32),
  credit: at('total credits', 33, 44),
  companyId: at('company id', 45, 54),
  reserved: at('authentication code', 55, 79),
  originatingBank: at('originating bank', 80, 87),
  number: at('batch number', 88, 94),
} as const;

export const FILE_CONTROL = {
  batches: at('batch count', 2, 7),
  blocks: at('block count', 8, 13),
  count: at('entry and addenda count', 14, 21),
  hash: at('entry hash', 22, 31),
  debit: at('total debits', 32, 43),
  credit: at('total credits', 44, 55),
  reserved: at('reserved', 56, 94),
} as const;

// Accounting advices have totals of twenty digits, and no company id in the batch control.
const { companyId: _companyId, ...BATCH_CONTROL_COMMON } = BATCH_CONTROL;
const ADVICE_BATCH_CONTROL = {
  ...BATCH_CONTROL_COMMON,
  debit: at('total debits', 21, 40),
  credit: at('total credits', 41, 60),
  reserved: at('operator data', 61, 79),
};
const ADVICE_FILE_CONTROL = {
  ...FILE_CONTROL,
  debit: at('total debits', 32, 51),
  credit: at('total credits', 52, 71),
  reserved: at('reserved', 72, 94),
};

export function batchControlFields(
  entryClass: string,
): typeof BATCH_CONTROL_COMMON & { readonly companyId?: NachaField } {
  return entryClass === 'ADV' ? ADVICE_BATCH_CONTROL : BATCH_CONTROL;
}

export function fileControlFields(hasAdvices: boolean): typeof FILE_CONTROL {
  return hasAdvices ? ADVICE_FILE_CONTROL : FILE_CONTROL;
}

/** The record that MAS 90 adds for First Hawaiian Bank. */
export const TRAILER = {
  label: at('record description', 1, 8),
  fileId: at('file id', 9, 14),
  origin: at('immediate origin', 15, 25),
  records: at('total record count', 26, 30),
  total: at('total amount', 31, 40),
} as const;
export const TRAILER_LABEL: string = '?TRAILER';
export const TRAILER_FILE_ID: string = 'EFF230';
/** The part of the file control that the trailer copies: the low digits of the credits. */
export const TRAILER_TOTAL_SOURCE: NachaField = at('total credits', 46, 55);

export function trailerRecordCount(blocks: number): number {
  return blocks * BLOCK_RECORDS + 2;
}

export function widthOf(field: NachaField): number {
  return field.to - field.from + 1;
}

export function cut(record: string, field: NachaField): string {
  return record.slice(field.from - 1, field.to);
}

export function positionsOf(field: NachaField): string {
  return field.from === field.to ? `${field.from}` : `${field.from}-${field.to}`;
}
