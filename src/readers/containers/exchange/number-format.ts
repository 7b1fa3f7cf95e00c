import { clockText, momentText, SECONDS_PER_DAY } from './moments.js';
import type { SheetCell } from './sheet.js';
import { storedNumber } from './stored-number.js';

/** What a spreadsheet's number format says that a number is. */
export type NumberFormat =
  | { readonly shows: 'number' | 'date' | 'time' }
  | { readonly shows: 'code'; readonly mask: string };

export type DateSystem = 1900 | 1904;

export const PLAIN_NUMBER: NumberFormat = { shows: 'number' };

const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard|AM\/PM/gi;
const SERIAL_OF_1970: Readonly<Record<DateSystem, number>> = { 1900: 25_569, 1904: 24_107 };
/** The 1900 system counts a 29 February 1900, which never was. */
const PHANTOM_LEAP_DAY = 60;
const FORMAT_LENGTH_MAX = 255;

export function numberFormatOf(written: string): NumberFormat {
  const code = written.slice(0, FORMAT_LENGTH_MAX);
  const mask = code.replace(/["\\]/g, '');
  if (/^0[0-]*0$/.test(mask)) return { shows: 'code', mask };
  const [letters = ''] = code.replace(LITERALS, '').split(';');
  // A currency's letters, as in `0.00 DM`, are not always quoted.
  if (/[0#?]/.test(letters.replace(/s[.,]0+/i, 's'))) return PLAIN_NUMBER;
  if (/[dy]|mmm/i.test(letters)) return { shows: 'date' };
  return /[hs]/i.test(letters) ? { shows: 'time' } : PLAIN_NUMBER;
}

/** What is no number comes back as text, for a number's field to reject. */
export function numberCell(written: string, format: NumberFormat, system: DateSystem): SheetCell {
  const text = storedNumber(written);
  if (text === null) return { text: written };
  const number: SheetCell = { text, kind: 'number' };
  if (format.shows === 'number' || text.startsWith('-')) return number;
  if (format.shows === 'code') return text.includes('.') ? number : codeCell(text, format.mask);
  const seconds = Math.round(Number(text) * SECONDS_PER_DAY);
  const isOnlyTime = seconds < SECONDS_PER_DAY && system === 1900;
  if (format.shows === 'date' && !isOnlyTime) return dateCell(seconds, system) ?? number;
  // A formula that copies an empty date gives zero.
  return format.shows === 'date' && seconds === 0 ? number : { text: clockText(seconds) };
}

/** 100 under the format `0000` is the account 0100. */
function codeCell(digits: string, mask: string): SheetCell {
  const left = [...digits];
  const filled = [...mask].reverse().map((place) => (place === '0' ? (left.pop() ?? '0') : place));
  return { text: left.join('') + filled.reverse().join('') };
}

function dateCell(seconds: number, system: DateSystem): SheetCell | null {
  const serial = Math.floor(seconds / SECONDS_PER_DAY);
  if (system === 1900 && serial === PHANTOM_LEAP_DAY) return { text: '1900-02-29' };
  const isEarly = system === 1900 && serial < PHANTOM_LEAP_DAY;
  const epoch = SERIAL_OF_1970[system] - (isEarly ? 1 : 0);
  const moment = momentText(seconds - epoch * SECONDS_PER_DAY);
  return moment === null ? null : { text: moment.replace('T00:00:00', ''), kind: 'date' };
}
