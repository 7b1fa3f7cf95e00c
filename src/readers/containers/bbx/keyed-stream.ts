import { countOf } from '../../../core/words.js';
import { KEY_FIELD } from '../../fields/field.js';
import type { RawRecord, RecordStream } from '../container.js';

const LOSSES_MAX = 20;

/** Says what could not be reached. */
export type Lose = (message: string) => void;

export interface KeyedFile
  extends Pick<RecordStream, 'description' | 'ownFields' | 'recordLength' | 'statedCount'> {
  readonly notes?: readonly string[];
  records(lose: Lose): Iterable<RawRecord>;
}

/** A file of keys only shows each key as its one field. */
export function keyedStream<Type extends string>(
  type: Type,
  keyed: KeyedFile,
): RecordStream<{ type: Type }> {
  const { recordLength, notes, records, ...described } = keyed;
  const losses = new Set<string>();
  const lose: Lose = (message) => {
    losses.add(losses.size < LOSSES_MAX || losses.has(message) ? message : 'has more such damage');
  };
  return {
    ...described,
    ...(recordLength === 0
      ? { ownFields: [{ name: 'KEY', within: KEY_FIELD }] }
      : { recordLength }),
    form: 'bytes',
    settings: { type },
    notes: new Set(notes),
    losses,
    records: () => records(lose),
  };
}

export function recordSizeWords(recordLength: number): string {
  return recordLength === 0 ? 'keys only' : `${recordLength}-byte records`;
}

export function cutShort(size: number, statedSize: number): string {
  return `is cut short: it has ${countOf(size, 'byte')} of ${countOf(statedSize, 'byte')}`;
}
