import { extname } from 'node:path';
import type { SourceFile } from '../../source-file.js';
import { BLOCK_BYTES, firstSlots, type Spacing, unlikeness } from './slots.js';

export const AMOS_FORMS = ['dump', 'random', 'isam-a', 'scan'] as const;
export type AmosForm = (typeof AMOS_FORMS)[number];

const [CARRIAGE_RETURN, LINE_FEED] = [0x0d, 0x0a];
const END_OF_FILE = 0x1a;
const OTHER_LENGTH_MAX = 4096;
/** Another length is believed only if it makes the records this many times more alike. */
const CLEARLY_BETTER = 2.5;
/** Records that are more alike than this are cut rightly. */
const UNLIKE = 0.5;

/** By the bytes where they show it, and otherwise by the file's extension and size. */
export function findForm(file: SourceFile, length: number): AmosForm {
  const extension = extname(file.path).toUpperCase();
  if (extension === '.IDA') return 'scan';
  if (extension === '.SEQ' || endsRecordsWithCrLf(file, length)) return 'dump';
  const controls = firstSlots(file, { length, gap: 1, isBlocked: false }).map((slot) =>
    slot.at(-1),
  );
  const live = controls.filter((byte) => byte === LINE_FEED).length;
  const areControls = controls.every((byte) => byte === 0 || byte === LINE_FEED);
  const fitsControls = file.size % (length + 1) === 0;
  if (areControls && live > (fitsControls ? 0 : 2)) return 'isam-a';
  if (file.size % BLOCK_BYTES === 0) return 'random';
  return fitsControls && file.size % length !== 0 ? 'isam-a' : 'dump';
}

function endsRecordsWithCrLf(file: SourceFile, length: number): boolean {
  const slots = firstSlots(file, { length, gap: 2, isBlocked: false });
  const ended = slots.filter(
    (slot) => slot.at(-2) === CARRIAGE_RETURN && slot.at(-1) === LINE_FEED,
  );
  // One short record throws out all after it, so the first two count on their own.
  const startsWell = slots.length > 1 && ended[0] === slots[0] && ended[1] === slots[1];
  return startsWell || (ended.length > 0 && ended.length * 2 > slots.length);
}

/** Binary fields hold line feeds by chance, so a line end must follow nearly every record. */
export function findLineEnd(file: SourceFile, length: number): 'crlf' | 'lf' | 'none' {
  if (endsRecordsWithCrLf(file, length)) return 'crlf';
  const slots = firstSlots(file, { length, gap: 1, isBlocked: false });
  const isFed = slots.length > 0 && slots.every((slot) => slot.at(-1) === LINE_FEED);
  return isFed && (slots.length > 2 || file.size % length !== 0) ? 'lf' : 'none';
}

/** Whether records that do not divide a block stop at its end. `usually` settles a doubt. */
export function findBlocking(file: SourceFile, length: number, usually: boolean): boolean {
  if (length > BLOCK_BYTES || BLOCK_BYTES % length === 0) return usually;
  const blocked = unlikeness(file, { length, gap: 0, isBlocked: true });
  const spanned = unlikeness(file, { length, gap: 0, isBlocked: false });
  if (blocked === null || spanned === null) return usually;
  return usually ? blocked <= spanned * 1.25 : blocked * 1.25 < spanned;
}

/** The length that the file's records plainly have, where it is not the one expected. */
export function otherLength(file: SourceFile, expected: Spacing): number | null {
  const { length } = expected;
  const size = file.size - (file.read(file.size - 1, 1)[0] === END_OF_FILE ? 1 : 0);
  const head = file.read(0, OTHER_LENGTH_MAX + 2);
  for (let at = head.indexOf('\r\n', 1); at > 0; at = head.indexOf('\r\n', at + 1)) {
    const slots = firstSlots(file, { length: at, gap: 2, isBlocked: false });
    const isEnded = slots.every((slot) => slot.subarray(at).toString('latin1') === '\r\n');
    if (isEnded && size % (at + 2) === 0 && at !== length) return at;
  }
  const own = unlikeness(file, expected) ?? 0;
  if (own < UNLIKE) return null;
  for (let other = 8; other <= OTHER_LENGTH_MAX; other += 1) {
    // Records of two kinds may take turns, which makes a multiple look better than it is.
    if (file.size % other !== 0 || other % length === 0) continue;
    const found = unlikeness(file, { length: other, gap: 0, isBlocked: false }) ?? 1;
    if (found * CLEARLY_BETTER < own) return other;
  }
  return null;
}
