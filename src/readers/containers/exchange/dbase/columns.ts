import type { Value } from '../../../fields/field.js';
import type { SourceFile } from '../../../source-file.js';
import { badHeader, type DbaseField, type DbaseHeader } from './header.js';
import { type ValueContext, type ValueType, valueTypeOf } from './values.js';

/** A field that the user sees. */
export interface DbaseColumn {
  readonly field: DbaseField;
  readonly type: ValueType;
  read(record: Buffer, context: ValueContext): Value;
}

/** Visual FoxPro's hidden field, with a bit for each value that can be short, or null. */
const FLAGS_TYPE = '0';
const VARYING_TYPES = ['V', 'Q'];

export function columnsOf(file: SourceFile, header: DbaseHeader): DbaseColumn[] {
  const flags = header.fields.find((field) => field.type === FLAGS_TYPE);
  const isSet = (record: Buffer, bit: number | null): boolean =>
    flags !== undefined &&
    bit !== null &&
    ((record[flags.start + (bit >> 3)] ?? 0) & (1 << (bit & 7))) !== 0;
  let bitCount = 0;
  const takeBit = (): number => {
    bitCount += 1;
    return bitCount - 1;
  };
  const visible = header.fields.filter((field) => field !== flags);
  return visible.map((field) => {
    const type = valueTypeOf(field, header.family);
    if (type === null) {
      const found = `"${field.type}" of ${field.end - field.start} bytes`;
      throw badHeader(file, `${field.name.toString('latin1')} has the unknown type ${found}`);
    }
    const shortBit = VARYING_TYPES.includes(field.type) ? takeBit() : null;
    const nullBit = field.isNullable ? takeBit() : null;
    const read = (record: Buffer, context: ValueContext): Value => {
      if (isSet(record, nullBit)) return null;
      const bytes = record.subarray(field.start, field.end);
      return type.read(isSet(record, shortBit) ? bytes.subarray(0, bytes.at(-1)) : bytes, context);
    };
    return { field, type, read };
  });
}
