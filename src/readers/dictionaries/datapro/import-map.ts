import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { listOf } from '../../../core/words.js';

const TYPES = ['STRING', 'DATE', 'CHAR', 'INT', 'FLOAT', 'DOUBLE'] as const;
export type ImportFieldType = (typeof TYPES)[number];

export interface ImportField {
  /** Without a constant, `[$]` or `[A]`. */
  readonly name: string;
  readonly type: ImportFieldType;
  readonly isRequired: boolean;
  /** Data Pro's own place for the field, which identifies it whatever it is called. */
  readonly internalOffset: number;
  readonly internalLength: number;
  /** The first column, from 1. Null for a constant, which is not in the file. */
  readonly start: number | null;
  readonly length: number;
  readonly constant: string | null;
  /** `[$]`: the last two digits are cents. */
  readonly hasImpliedCents: boolean;
  /** `[A]`: Data Pro adds the value to the stored one. */
  readonly isAdded: boolean;
}

/** A `.MAP` file, which says where Data Pro finds each field of an import file. */
export interface ImportMap {
  readonly fields: readonly ImportField[];
  /** From the `LRL` line, which a map for comma-delimited files may leave out. */
  readonly recordLength: number | null;
}

const FIELD_PARTS = ['"([^"]*)"', '(\\d+)', '(\\d+)', '"(\\w+)"', '(-1|\\d+)', '(\\d+)'];
const FIELD_LINE = new RegExp(`^(\\*?)\\s*${FIELD_PARTS.join('\\s*,\\s*')}$`);
const LENGTH_LINE = /^\*?"LRL"\s*,\s*(\d+)$/i;
const MAP_START = /^\s*(?:\*\s*)?"[^"\n]*" *, *\d+ *,/;
const CONSTANT_START = -1;

type Fault = (cause: string) => TieoutError;

export function looksLikeImportMap(text: string): boolean {
  return MAP_START.test(straightQuotes(text.slice(0, 1000)));
}

/** The manual has people edit maps in WordPad, which curls quotes. */
function straightQuotes(text: string): string {
  return text.replace(/[“”]/g, '"');
}

export function parseImportMap(text: string, path: string): ImportMap {
  const fields: ImportField[] = [];
  let recordLength: number | null = null;
  for (const [index, written] of straightQuotes(text)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = written.trim();
    const fault: Fault = (cause) => badMap(`${path} line ${index + 1}`, cause);
    if (line === '') continue;
    if (recordLength !== null) throw fault('nothing may follow the "LRL" line');
    const stated = LENGTH_LINE.exec(line)?.[1];
    if (stated === undefined) {
      const field = parseField(line, fault);
      const isRepeat = fields.some(({ name }) => name === field.name);
      if (isRepeat) throw fault(`two fields are called ${field.name}`);
      if (fields.push(field) > LIMITS.fieldsPerRecord) throw fault('there are too many fields');
    } else {
      recordLength = Number(stated);
      checkLength(fields, recordLength, fault);
    }
  }
  if (fields.every(({ start }) => start === null)) throw badMap(path, 'it places no field');
  return { fields, recordLength };
}

function parseField(line: string, fault: Fault): ImportField {
  const parts = FIELD_LINE.exec(line);
  if (parts === null) throw fault('this is neither a field nor the "LRL" line');
  const [, star, label = '', internalOffset, internalLength, typeName = '', first, width] = parts;
  const type = TYPES.find((each) => each === typeName.toUpperCase());
  if (type === undefined) throw fault(`the type ${typeName} is not ${listOf(TYPES, 'or')}`);
  const [start, length] = [Number(first), Number(width)];
  if (start === 0 || length === 0 || start + length > LIMITS.recordBytes) {
    throw fault(`no field can start at column ${start} and be ${length} long`);
  }
  const isConstant = start === CONSTANT_START;
  const name = (isConstant ? label.slice(length) : label).replace(/\[[$A]\]/g, '').trim();
  if (name === '') throw fault('the field has no name');
  return {
    name,
    type,
    isRequired: star === '*',
    internalOffset: Number(internalOffset),
    internalLength: Number(internalLength),
    start: isConstant ? null : start,
    length,
    constant: isConstant ? label.slice(0, length) : null,
    hasImpliedCents: label.includes('[$]'),
    isAdded: label.includes('[A]'),
  };
}

function checkLength(fields: readonly ImportField[], recordLength: number, fault: Fault): void {
  if (recordLength > LIMITS.recordBytes) throw fault(`no record is ${recordLength} bytes long`);
  for (const { name, start, length } of fields) {
    if (start === null || start + length - 1 <= recordLength) continue;
    throw fault(`${name} ends at column ${start + length - 1}, and the record at ${recordLength}`);
  }
}

function badMap(place: string, cause: string): TieoutError {
  return new TieoutError(
    'bad-datapro-map',
    `${place}: ${cause}.`,
    'A field is written *"Amount",58,15,"DOUBLE",61,15 with its column and length last.',
  );
}
