export type Side = 'debit' | 'credit';
export type Purpose = 'live' | 'prenote' | 'zero-dollar' | 'return';

export interface TransactionCode {
  readonly side: Side;
  readonly purpose: Purpose;
  readonly isStandard: boolean;
}

export const ACCOUNT_TYPES = ['checking', 'savings', 'ledger', 'loan'] as const;
export type AccountType = (typeof ACCOUNT_TYPES)[number];

export const ENTRY_CLASSES: readonly string[] =
  'ACK ADV ARC ATX BOC CCD CIE COR CTX DNE ENR IAT MTE POP POS PPD RCK SHR TEL TRC TRX WEB XCK'.split(
    ' ',
  );

const STANDARD_CODE = /^(?:[234][1-46-9]|5[1-6]|8[1-8])$/;
const PURPOSES: Readonly<Record<string, Purpose>> = {
  '1': 'return',
  '6': 'return',
  '3': 'prenote',
  '8': 'prenote',
  '4': 'zero-dollar',
  '9': 'zero-dollar',
};

/** Null where the code does not even tell a debit from a credit. */
export function readTransactionCode(code: string): TransactionCode | null {
  if (!/^\d[1-9]$/.test(code)) return null;
  const last = code.slice(1);
  const isStandard = STANDARD_CODE.test(code);
  // The codes of accounting advices alternate, credit first.
  if (code.startsWith('8')) {
    return { side: Number(last) % 2 === 1 ? 'credit' : 'debit', purpose: 'live', isStandard };
  }
  const side = Number(last) < 5 ? 'credit' : 'debit';
  return { side, purpose: PURPOSES[last] ?? 'live', isStandard };
}

export function accountTypeOf(code: string): AccountType | null {
  return ACCOUNT_TYPES[Number(code[0]) - 2] ?? null;
}

export function liveCode(accountType: AccountType, side: Side): string {
  if (accountType === 'loan' && side === 'debit') return '55';
  return `${ACCOUNT_TYPES.indexOf(accountType) + 2}${side === 'credit' ? 2 : 7}`;
}

/** A prenote's code is one more than that of the live entry. Null where there is none. */
export function prenoteCode(code: string): string | null {
  if (/^[2-5][38]$/.test(code)) return code;
  return /^(?:[234][27]|52)$/.test(code) ? String(Number(code) + 1) : null;
}

const WEIGHTS = [3, 7, 1, 3, 7, 1, 3, 7];

/** The ninth digit that makes a routing number of these eight. */
export function checkDigit(eightDigits: string): string {
  const sum = WEIGHTS.reduce((total, weight, at) => total + weight * Number(eightDigits[at]), 0);
  return String((10 - (sum % 10)) % 10);
}

export function isRoutingNumber(text: string): boolean {
  return /^\d{9}$/.test(text) && text[8] === checkDigit(text);
}
