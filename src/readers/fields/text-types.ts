import { textDecoder } from '../text/encoding.js';
import type { FieldType } from './field-type.js';
import { implyDecimals, parseOverpunched, parseWrittenNumber } from './written-number.js';

/** Drops the padding on the right. Leading blanks can be part of a key, and stay. */
export function trimPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text.charCodeAt(end - 1) === 32 || text.charCodeAt(end - 1) === 0)) end -= 1;
  return end === text.length ? text : text.slice(0, end);
}

export const text: FieldType = { kind: 'text', reads: 'text', decoder: () => trimPadding };

/** Ends at the first NUL; what follows is left over from an older value. */
export const zeroEndedText: FieldType = {
  kind: 'text',
  reads: 'bytes',
  decoder(_field, encoding) {
    const decode = textDecoder(encoding);
    return (bytes, start, end) => {
      let stop = start;
      while (stop < end && bytes[stop] !== 0) stop += 1;
      return trimPadding(decode(bytes, start, stop));
    };
  },
};

export const hexBytes: FieldType = {
  kind: 'text',
  reads: 'bytes',
  decoder: () => (bytes, start, end) => bytes.toString('hex', start, end),
};

export const textNumber: FieldType = {
  kind: 'number',
  reads: 'text',
  decoder(field) {
    const { sign, decimals = 0, decimalMark = '.' } = field;
    const blank = field.blank === 'zero' ? '0' : null;
    const point = new RegExp(`\\d[${decimalMark}]`);
    return (stored) => {
      const written = trimPadding(stored).trim();
      if (written === '') return blank;
      if (sign === 'overpunch' || sign === 'leading-overpunch') {
        return implyDecimals(parseOverpunched(written, sign === 'leading-overpunch'), decimals);
      }
      const number = parseWrittenNumber(written, decimalMark);
      const hasPoint = decimals > 0 && written.includes(decimalMark) && point.test(written);
      return hasPoint ? number : implyDecimals(number, decimals);
    };
  },
};
