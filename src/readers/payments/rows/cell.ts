import { Decimal } from '../../../core/decimal.js';
import { ValueError } from '../../../core/errors.js';
import { dateDecoder, isDateForm } from '../../fields/date-forms.js';
import { implyDecimals, tryWrittenNumber } from '../../fields/written-number.js';
import { type Expression, plainField } from './expression.js';
import {
  applyDateMask,
  applyNumberMask,
  applyTextMask,
  hasDateSymbol,
  parseNumberMask,
  parseTextMask,
} from './masks.js';
import type { RowValue } from './vocabulary.js';

/** How one field of a row is written, and read back. */
export interface CellFormat {
  /** Throws ValueError rather than cut a number, a date or an identifier. */
  write(value: RowValue): string;
  /** Throws ValueError for text of another form. Undefined where the value cannot be recovered. */
  read(text: string): RowValue | undefined;
}

export interface CellSettings {
  readonly mask: string;
  /** 0 for as long as the value is. */
  readonly length: number;
  readonly isFixed: boolean;
  readonly translate: Readonly<Record<string, string>>;
}

export function cellFormat(expression: Expression, settings: CellSettings): CellFormat {
  if (expression.type === 'text') return textFormat(expression, settings);
  if (expression.type === 'date') return dateFormat(settings);
  const isZeroFilled = settings.mask === 'D' || settings.mask === 'R';
  if (isZeroFilled || settings.mask === '') return plainNumberFormat(expression, settings);
  return maskedNumberFormat(expression, settings);
}

function whole(text: string, { length }: CellSettings): string {
  if (length === 0 || text.length <= length) return text;
  throw new ValueError('too-wide', `it needs ${text.length} characters, and has ${length}`);
}

function fixedWidth({ length, isFixed }: CellSettings): number {
  return isFixed ? length : 0;
}

function textFormat(expression: Expression, settings: CellSettings): CellFormat {
  const mask = parseTextMask(settings.mask);
  const { length } = settings;
  const isExact = plainField(expression)?.isExact === true;
  const translations = new Map(Object.entries(settings.translate));
  const changesNothing = /^&?\*?$/.test(settings.mask) && translations.size === 0;
  return {
    write(value) {
      const given = translations.get(String(value)) ?? String(value);
      const { text, lost } = applyTextMask(mask, given);
      if (isExact && given.trim() === '') throw new ValueError('no-value', 'it is blank');
      if (isExact && lost !== '') throw new ValueError('too-wide', 'the mask is too short for it');
      const fitted = isExact ? whole(text, settings) : text.slice(0, length || undefined);
      if (mask.leftFill !== null) return fitted.padStart(length, mask.leftFill);
      return fitted.padEnd(fixedWidth(settings));
    },
    read(text) {
      if (isExact && text.trim() === '') throw new ValueError('no-value', 'it is blank');
      if (length > 0 && text.length > length) whole(text, settings);
      const mayBeCut = !isExact && length > 0 && text.trim().length >= length - 1;
      return changesNothing && !mayBeCut ? text.trim() : undefined;
    },
  };
}

function dateFormat(settings: CellSettings): CellFormat {
  const { mask } = settings;
  if (!hasDateSymbol(mask)) {
    throw new ValueError('bad-mask', 'a date needs a mask, such as yyyymmdd');
  }
  const form = mask.trim();
  const decode = isDateForm(form) ? dateDecoder(form) : null;
  return {
    write: (value) =>
      whole(applyDateMask(mask, String(value)), settings).padEnd(fixedWidth(settings)),
    read(text) {
      if (decode === null) return undefined;
      const date = decode(text);
      if (date === null) throw new ValueError('bad-date', 'there is no date');
      return date;
    },
  };
}

function notNumber(): ValueError {
  // The text is not quoted: in a line that has slipped, it may be an account number.
  return new ValueError('bad-number', 'it is not a number in the form that the definition gives');
}

/** No mask, or D and R, which fill with zeros. R also leaves the point out. */
function plainNumberFormat({ decimals }: Expression, settings: CellSettings): CellFormat {
  const { mask, length } = settings;
  const write = (value: RowValue): string => {
    const number = new Decimal(value);
    if (number.decimalPlaces() > decimals) {
      throw new ValueError('too-many-decimals', `${number.toFixed()} would have to be rounded`);
    }
    const sign = number.lessThan(0) ? '-' : '';
    const digits = number.abs().toFixed(decimals);
    if (mask === '') return whole(sign + digits, settings).padStart(fixedWidth(settings));
    const bare = mask === 'R' ? digits.replace('.', '') : digits;
    return whole(sign + bare.padStart(length - sign.length, '0'), settings);
  };
  return {
    write,
    read(text) {
      const written = /\d/.test(text) ? tryWrittenNumber(text.trim(), '.') : undefined;
      if (written === undefined) throw notNumber();
      const number = new Decimal(mask === 'R' ? implyDecimals(written, decimals) : written);
      if (number.decimalPlaces() > decimals) throw notNumber();
      if (mask !== '' && write(number) !== text) throw notNumber();
      return number;
    },
  };
}

function maskedNumberFormat({ decimals }: Expression, settings: CellSettings): CellFormat {
  const mask = parseNumberMask(settings.mask);
  const write = (value: RowValue): string =>
    whole(applyNumberMask(mask, new Decimal(value)), settings).padStart(fixedWidth(settings));
  return {
    write,
    read(text) {
      const digits = text.replace(/\D/g, '');
      if (digits === '' || digits.length > 40) throw notNumber();
      const number = new Decimal(
        implyDecimals(text.includes('-') ? `-${digits}` : digits, mask.decimals),
      );
      if (number.isNegative() && mask.sign === '') throw notNumber();
      if (write(number).trim() !== text.trim()) throw notNumber();
      return mask.exponent > -decimals ? undefined : number;
    },
  };
}
