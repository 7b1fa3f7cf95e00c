import { CENT, displayAmount, formatAmount } from '../../../core/amount.js';
import type { FaultList } from '../report.js';
import { cut, type NachaField, positionsOf } from './fields.js';
import type { FramedRecord } from './framing.js';

export function fieldFault(
  list: FaultList,
  record: FramedRecord,
  field: NachaField,
  code: string,
  message: string,
  figures: { stated?: string; recomputed?: string; difference?: string } = {},
): void {
  list.add(record, { code, field: field.name, positions: positionsOf(field), message, ...figures });
}

/** Null unless the field is all digits. Some writers pad with blanks on the left. */
export function digitsOf(record: FramedRecord, field: NachaField): bigint | null {
  const text = cut(record.text, field);
  return /^ *\d+$/.test(text) ? BigInt(text) : null;
}

export interface ControlFigure {
  readonly code: string;
  readonly field: NachaField;
  readonly recomputed: bigint | number;
  readonly isMoney?: boolean;
}

/** Compares one figure of a control record with what the records add up to. */
export function compareFigure(
  list: FaultList,
  record: FramedRecord,
  owner: string,
  { code, field, recomputed: given, isMoney }: ControlFigure,
): void {
  const recomputed = BigInt(given);
  const stated = digitsOf(record, field);
  if (stated === recomputed) return;
  const plain = (value: bigint): string => (isMoney ? formatAmount(value * CENT) : String(value));
  const shown = (value: bigint): string => (isMoney ? displayAmount(value * CENT) : String(value));
  const truth = `the records give ${shown(recomputed)}`;
  if (stated === null) {
    const message = `${owner} has no number for its ${field.name}; ${truth}`;
    fieldFault(list, record, field, code, message, { recomputed: plain(recomputed) });
    return;
  }
  fieldFault(list, record, field, code, `${owner} states ${shown(stated)}, but ${truth}`, {
    stated: plain(stated),
    recomputed: plain(recomputed),
    difference: plain(stated - recomputed),
  });
}
