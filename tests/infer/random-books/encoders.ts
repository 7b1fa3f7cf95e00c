/** Each format as its own description spells it out. Nothing here comes from the product. */

export type Encoder = (value: number) => Buffer;

export const ascii = (text: string) => Buffer.from(text, 'latin1');
const digits = (value: number, width: number) => String(Math.abs(value)).padStart(width, '0');
const pointed = (cents: number) => `${Math.floor(Math.abs(cents) / 100)}.${digits(cents % 100, 2)}`;
const grouped = (cents: number) => pointed(cents).replace(/\B(?=(\d{3})+\.)/g, ',');
const minus = (value: number) => (value < 0 ? '-' : '');

function overpunch(cents: number, width: number, positive: string, negative: string) {
  const text = digits(cents, width);
  return ascii(text.slice(0, -1) + (cents < 0 ? negative : positive)[Number(text.at(-1))]);
}

function packed(value: number, bytes: number) {
  return Buffer.from(digits(value, bytes * 2 - 1) + (value < 0 ? 'd' : 'c'), 'hex');
}

export function integer(value: number, bytes: number, isBig: boolean) {
  const all = Buffer.alloc(8);
  all.writeBigInt64LE(BigInt(value));
  const kept = all.subarray(0, bytes);
  return isBig ? kept.reverse() : kept;
}

function double(value: number, isBig: boolean) {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleLE(value);
  return isBig ? bytes.reverse() : bytes;
}

/** A sign, 8 bits of exponent over 129 and 39 of fraction, in three little-endian words. */
function alphaMicro(value: number) {
  if (value === 0) return Buffer.alloc(6);
  const power = Math.floor(Math.log2(Math.abs(value)));
  const fraction = BigInt(Math.round((Math.abs(value) / 2 ** power - 1) * 2 ** 39));
  const bits = (BigInt(value < 0) << 47n) + (BigInt(power + 129) << 39n) + fraction;
  return Buffer.from(bits.toString(16).padStart(12, '0'), 'hex').swap16();
}

export const FIXED_AMOUNTS: Record<string, (width: number) => Encoder> = {
  'right-justified': (width) => (cents) =>
    ascii((minus(cents) + pointed(cents)).padStart(width + 1)),
  'left-justified': (width) => (cents) => ascii((minus(cents) + pointed(cents)).padEnd(width + 1)),
  'trailing minus': (width) => (cents) =>
    ascii(pointed(cents).padStart(width) + (minus(cents) || ' ')),
  'grouped with CR': (width) => (cents) =>
    ascii(grouped(cents).padStart(width + 3) + (cents < 0 ? 'CR' : '  ')),
  'leading sign': (width) => (cents) => ascii((minus(cents) || '+') + digits(cents, width)),
  'trailing sign': (width) => (cents) => ascii(digits(cents, width) + (minus(cents) || '+')),
  'zero-filled': (width) => (cents) => ascii((minus(cents) || '0') + digits(cents, width)),
  overpunch: (width) => (cents) => overpunch(cents, width, '{ABCDEFGHI', '}JKLMNOPQR'),
  'ASCII overpunch': (width) => (cents) => overpunch(cents, width, '0123456789', 'pqrstuvwxy'),
};

export const BINARY_AMOUNTS: Record<string, (width: number) => Encoder> = {
  packed: (width) => (cents) => packed(cents, Math.ceil((width + 1) / 2)),
  int32: () => (cents) => integer(cents, 4, false),
  'big int32': () => (cents) => integer(cents, 4, true),
  int64: () => (cents) => integer(cents, 8, false),
  double: () => (cents) => double(cents / 100, false),
  'big double': () => (cents) => double(cents / 100, true),
  'AMOS float': () => (cents) => alphaMicro(cents / 100),
  'AMOS float of cents': () => (cents) => alphaMicro(cents),
};

export const FREE_AMOUNTS: Record<string, () => Encoder> = {
  shortest: () => (cents) => ascii(String(cents / 100)),
  'two decimals': () => (cents) => ascii(minus(cents) + pointed(cents)),
};

export const CELL_AMOUNTS: Record<string, () => Encoder> = {
  ...FREE_AMOUNTS,
  parentheses: () => (cents) => ascii(cents < 0 ? `(${grouped(cents)})` : grouped(cents)),
  'decimal comma': () => (cents) => ascii(minus(cents) + pointed(cents).replace('.', ',')),
};

const KNOWN_DAYS = new Map<number, Record<'YYYY' | 'YY' | 'MM' | 'DD', string>>();

function parts(day: number) {
  const known = KNOWN_DAYS.get(day);
  if (known !== undefined) return known;
  const [year, month, date] = new Date(day * 86_400_000).toISOString().slice(0, 10).split('-');
  KNOWN_DAYS.set(day, { YYYY: year, YY: year.slice(2), MM: month, DD: date });
  return parts(day);
}

function masked(mask: string): Encoder {
  return (day) => ascii(mask.replace(/YYYY|YY|MM|DD/g, (token) => parts(day)[token as 'MM']));
}

const numbered = (mask: string, day: number) => Number(masked(mask)(day).toString());
const MASKS = [
  'YYYYMMDD',
  'YYMMDD',
  'MMDDYY',
  'DDMMYYYY',
  'MM/DD/YY',
  'MM/DD/YYYY',
  'DD.MM.YYYY',
  'YYYY-MM-DD',
];

export const TEXT_DATES: Record<string, Encoder> = {
  ...Object.fromEntries(MASKS.map((mask) => [mask, masked(mask)])),
  julian: (day) => ascii(String(day + 2_440_588)),
  'letter decade': (day) => {
    const { YYYY, MM, DD } = parts(day);
    const decade = YYYY < '2000' ? YYYY[2] : 'ABC'[Number(YYYY[2])];
    return ascii(decade + YYYY[3] + MM + DD);
  },
};

export const BINARY_DATES: Record<string, Encoder> = {
  Btrieve: (day) =>
    Buffer.from([
      numbered('DD', day),
      numbered('MM', day),
      ...integer(numbered('YYYY', day), 2, false),
    ]),
  'binary julian': (day) => integer(day + 2_440_588, 4, false),
  'binary YYYYMMDD': (day) => integer(numbered('YYYYMMDD', day), 4, true),
  'packed YYYYMMDD': (day) => packed(numbered('YYYYMMDD', day), 5),
  'three bytes': (day) =>
    Buffer.from([numbered('MM', day), numbered('DD', day), numbered('YYYY', day) - 1900]),
};
