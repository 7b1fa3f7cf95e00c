import type { Terminator } from '../line-ends.js';
import { END_OF_FILE_MARK, terminatorAtStart } from '../line-ends.js';
import { RECORD_LENGTH, TRAILER_LABEL } from './fields.js';
import type { FramedRecord } from './framing.js';

export type RecordKind =
  | 'file header'
  | 'batch header'
  | 'entry'
  | 'addenda'
  | 'batch control'
  | 'file control'
  | 'filler'
  | 'trailer'
  | 'blank'
  | 'unknown';

const KINDS: Readonly<Record<string, RecordKind>> = {
  '1': 'file header',
  '5': 'batch header',
  '6': 'entry',
  '7': 'addenda',
  '8': 'batch control',
  '9': 'file control',
};

export function kindOf(text: string): RecordKind {
  if (/^99+ *$/.test(text)) return 'filler';
  const kind = KINDS[text.slice(0, 1)];
  if (kind !== undefined) return kind;
  if (text.startsWith(TRAILER_LABEL)) return 'trailer';
  return text.trim() === '' ? 'blank' : 'unknown';
}

/** How a file's records are ended and how long they are, noted as they go by. */
export class FramingSurvey {
  terminator: Terminator = 'none';
  hasMixedEnds = false;
  hasShortLines = false;
  hasLongLines = false;
  /** A record that kept its trailing blanks shows that the writer does not trim. */
  hasTrailingBlanks = false;
  #last: FramedRecord | null = null;

  note(record: FramedRecord): void {
    if (this.#last === null) this.terminator = terminatorAtStart(record.end);
    else if (terminatorAtStart(this.#last.end) !== this.terminator) this.hasMixedEnds = true;
    this.hasShortLines ||= record.raw.length < RECORD_LENGTH;
    this.hasLongLines ||= record.raw.length > RECORD_LENGTH;
    this.hasTrailingBlanks ||= record.raw.endsWith(' ');
    this.#last = record;
  }

  get hasFinalTerminator(): boolean {
    return terminatorAtStart(this.#last?.end ?? '') !== 'none';
  }

  get hasEndOfFileMark(): boolean {
    return this.#last?.end.includes(END_OF_FILE_MARK) === true;
  }
}
