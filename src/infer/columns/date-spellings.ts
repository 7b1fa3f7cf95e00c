export interface Spelling {
  readonly form: string;
  readonly lengths: readonly number[];
  readonly looks: RegExp;
  readonly rigour: number;
}

function digits(form: string, length: number = form.length, rigour: number = 3): Spelling {
  return {
    form,
    lengths: [length],
    looks: new RegExp(`^[ \\d]\\d{${length - 2},${length - 1}}$`),
    rigour,
  };
}

export const SEPARATED: RegExp =
  /^(?: ?\d{1,4}([-/. ]) ?\w{1,9}\1 ?\d{1,4}|\d\d?[a-z]{3}\d{2,4}|[a-z]{3,9}\.? \d\d?,? \d{4})(?:$|[ T])/i;

/** A year of four digits is from 1970 on: 10/18/1901 is a date of 2019 and the next field. */
export const FULL_WIDTH: RegExp =
  /^(?:(?:19[7-9]|20\d)\d[-/.]\d\d[-/.]\d\d|[ \d]\d(?:[-/.][ \d]\d[-/.]|[-/ ]?[a-z]{3}[-/ ]?)(?:19[7-9]|20\d|\d)\d)$/i;

export const WRITTEN: readonly Spelling[] = [
  ...['mdy', 'dmy', 'ymd'].map((form) => ({
    form,
    lengths: [7, 8, 9, 10, 11],
    looks: SEPARATED,
    rigour: 3,
  })),
  ...['YYYYMMDD', 'MMDDYYYY', 'DDMMYYYY', 'YYMMDD', 'MMDDYY', 'DDMMYY', 'YYYYDDD'].map((form) =>
    digits(form),
  ),
  digits('julian', 7),
  digits('YYDDD', 5, 2),
  { form: 'letter-decade', lengths: [6], looks: /^[A-F\d]\d{5}$/, rigour: 3 },
  { form: 'julian-hex', lengths: [6], looks: /^25[\da-f]{4}$/i, rigour: 3 },
  ...['spreadsheet-serial', 'days-since-1900', 'days-since-1970'].map((form) => digits(form, 5, 1)),
];

/** The patterns are written as ranges of the bytes for a month, a day and a likely year. */
export const IN_BYTES: readonly Spelling[] = [
  binary('day-month-year16', [1, 31], [1, 12], [0, 255], [7, 8]),
  binary('mdy-bytes', [1, 12], [1, 31], [70, 160]),
  binary('ymd-plus-32', [102, 192], [33, 44], [33, 63]),
  binary('ymd-plus-129', [0, 255], [130, 141], [130, 160]),
  binary('soa', [62, 64], [32, 95], [48, 49], [48, 57], [48, 51], [48, 57]),
];

function binary(form: string, ...ranges: readonly (readonly [number, number])[]): Spelling {
  const hex = (byte: number): string => `\\x${byte.toString(16).padStart(2, '0')}`;
  const pattern = ranges.map(([least, most]) => `[${hex(least)}-${hex(most)}]`).join('');
  return { form, lengths: [ranges.length], looks: new RegExp(`^${pattern}$`), rigour: 3 };
}
