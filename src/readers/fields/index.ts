import { z } from 'zod';
import { ValueError } from '../../core/errors.js';
import { listOf } from '../../core/words.js';
import { textDecoder } from '../text/encoding.js';
import { AMOS_TYPES } from './amos-types.js';
import { ieeeFloat, packed, signedInteger, unsignedInteger } from './binary-types.js';
import { BTRIEVE_TYPES } from './btrieve-types.js';
import { DATE_FORM_NAMES, dateDecoder, isBinaryDateForm, isDateForm } from './date-forms.js';
import { type Field, type FieldMeaning, fieldShape, type ValueKind } from './field.js';
import type { FieldType, FromBytes, FromText } from './field-type.js';
import { hexBytes, text, textNumber, zeroEndedText } from './text-types.js';

const FIELD_TYPES: Readonly<Record<string, FieldType>> = {
  text,
  zstring: zeroEndedText,
  bytes: hexBytes,
  number: textNumber,
  packed,
  int: signedInteger,
  uint: unsignedInteger,
  float: ieeeFloat,
  ...AMOS_TYPES,
  ...BTRIEVE_TYPES,
};

export const FIELD_TYPE_NAMES: readonly string[] = Object.keys(FIELD_TYPES);

export function checkMeaning(field: FieldMeaning, context: z.RefinementCtx): void {
  if (field.type !== undefined && !FIELD_TYPE_NAMES.includes(field.type)) {
    const types = listOf(FIELD_TYPE_NAMES, 'or', 40);
    const message = `the type is one of ${types}; a date is any of them with a "date" form`;
    context.addIssue({ code: 'custom', path: ['type'], message });
  }
  if (field.date !== undefined && !isDateForm(field.date)) {
    const message = `a date is a mask such as MMDDYY, auto, ${listOf(DATE_FORM_NAMES, 'or', 40)}`;
    context.addIssue({ code: 'custom', path: ['date'], message });
  }
}

export const fieldSchema = z.strictObject(fieldShape).superRefine((field, context) => {
  checkMeaning(field, context);
  const type = FIELD_TYPES[field.type ?? 'text'];
  if (type?.reads === 'bytes' && type.lengths && !type.lengths.includes(field.length ?? 0)) {
    const message = `the length of ${field.type} is ${listOf(type.lengths.map(String), 'or')}`;
    context.addIssue({ code: 'custom', path: ['length'], message });
  }
});

export function isMaskedWhole(field: Field): boolean {
  return field.sensitive === true || field.sensitive === 'last-four';
}

function typeOf(field: Field): FieldType {
  const type = FIELD_TYPES[field.type ?? 'text'];
  if (type === undefined) throw new Error(`field type ${field.type} was not validated`);
  return type;
}

/** False for a field that only makes sense as bytes, and so cannot lie in a text file. */
export function isStoredAsText(field: Field): boolean {
  const isBinaryDate = field.date !== undefined && isBinaryDateForm(field.date);
  return typeOf(field).reads === 'text' && !isBinaryDate;
}

export function kindOf(field: Field): ValueKind {
  if (isMaskedWhole(field)) return 'text';
  return field.date === undefined ? typeOf(field).kind : 'date';
}

/** Passes the stored value through the field's date form, if it has one. */
function asDate<Input extends unknown[]>(
  field: Field,
  stored: (...input: Input) => string | null,
): (...input: Input) => string | null {
  if (field.date === undefined) return stored;
  const decodeDate = dateDecoder(field.date, field.pivot);
  // A mask stored as a number has lost its leading zero.
  const isNumericMask = typeOf(field).kind === 'number' && /^[YMD]{5,}$/i.test(field.date);
  const width = isNumericMask ? field.date.length : 0;
  return (...input) => {
    const value = stored(...input);
    if (value === null) return null;
    return decodeDate(value === '-1' ? value : value.padStart(width, '0'));
  };
}

/** For a cell, or a part of a line of text. */
export function decoderFromText(field: Field): FromText {
  const type = typeOf(field);
  if (isMaskedWhole(field)) return decoderFromText({ name: field.name });
  // An export has already written a binary value out as text.
  const written = type.reads === 'text' ? type : type.kind === 'number' ? textNumber : text;
  if (written.reads !== 'text') throw new Error('a text type must read text');
  return asDate(field, written.decoder(type === written ? field : { ...field, decimals: 0 }));
}

export function decoderFromBytes(field: Field, layoutEncoding: string): FromBytes {
  const encoding = field.encoding ?? layoutEncoding;
  if (isMaskedWhole(field)) return decoderFromBytes({ name: field.name }, encoding);
  if (field.date !== undefined && isBinaryDateForm(field.date)) {
    const decodeDate = dateDecoder(field.date, field.pivot);
    return (bytes, start, end) => decodeDate(bytes.toString('latin1', start, end));
  }
  const type = typeOf(field);
  if (type.reads === 'text') {
    const decode = textDecoder(encoding);
    const fromText = decoderFromText(field);
    return (bytes, start, end) => fromText(decode(bytes, start, end));
  }
  const fromBytes = asDate(field, type.decoder(field, encoding));
  return (bytes, start, end) => {
    if (type.lengths !== undefined && !type.lengths.includes(end - start)) {
      throw new ValueError('bad-length', `${end - start} bytes cannot hold type ${field.type}`);
    }
    return fromBytes(bytes, start, end);
  };
}
