import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import type { Container, OpenOptions, RawRecord, RecordStream } from '../container.js';
import { fixed } from '../fixed.js';
import { AMOS_FORMS, findBlocking, findForm, findLineEnd, otherLength } from './framing.js';
import { BLOCK_BYTES, isOneByteThroughout, type Spacing, slotOffset } from './slots.js';

const schema = z.strictObject({
  type: z.literal('amos'),
  length: z.int().min(1).max(LIMITS.recordBytes),
  form: z.enum(AMOS_FORMS).optional().describe('Found unless given.'),
  lineEnd: z.enum(['crlf', 'lf', 'none']).optional().describe('For a dump; found unless given.'),
  blocked: z.boolean().optional().describe('Records never cross a block; found unless given.'),
  blankFrom: z.int().min(0).optional().describe('A file with data from here on does not fit.'),
});
type Settings = z.output<typeof schema>;

const DESCRIPTIONS = {
  random: 'AMOS random file',
  'isam-a': 'A-Shell ISAM-A file',
  scan: 'raw scan of an AMOS ISAM file, which may hold deleted records',
} as const;
const SCAN_NOTE =
  'was scanned without its index, so it may hold deleted records; an ISMUTL dump holds none';
/** The link that chains a free slot to the next. */
const LINK_BYTES = 4;
/** A shorter record could be one byte throughout by chance. */
const FILL_BYTES_MIN = 16;
const RECORDS_TRIED = 200;

/** The files of AlphaBASIC programs. None has a header, so the length must be known. */
const amos: Container<Settings> = {
  type: 'amos',
  schema,
  async open(file, given, options) {
    const form = given.form ?? findForm(file, given.length);
    const stream =
      form === 'dump' ? await openDump(file, given, options) : openSlots(file, given, form);
    if (given.blankFrom !== undefined) refuseDataInFiller(file, stream, given.blankFrom);
    return stream;
  },
};

export const AMOS_CONTAINERS: readonly Container[] = [amos];

async function openDump(
  file: SourceFile,
  given: Settings,
  options: OpenOptions,
): Promise<RecordStream<Settings>> {
  const { length } = given;
  const lineEnd = given.lineEnd ?? findLineEnd(file, length);
  if (lineEnd === 'none' && given.form === undefined) {
    refuseOtherLength(file, { length, gap: 0, isBlocked: false });
  }
  const settings = { type: 'fixed', length, lineEnd, headerBytes: 0 } as const;
  const stream = await fixed.open(file, settings, options);
  const description = `AMOS dump: ${stream.description}`;
  return { ...stream, description, settings: { ...given, form: 'dump', lineEnd } };
}

function openSlots(
  file: SourceFile,
  given: Settings,
  form: keyof typeof DESCRIPTIONS,
): RecordStream<Settings> {
  const { length } = given;
  const blocked =
    form !== 'isam-a' && (given.blocked ?? findBlocking(file, length, form === 'random'));
  const spacing = { length, gap: form === 'isam-a' ? 1 : 0, isBlocked: blocked };
  if (given.form === undefined) refuseOtherLength(file, spacing);
  return {
    description: `${DESCRIPTIONS[form]}, ${length}-byte records`,
    form: 'bytes',
    settings: { ...given, form, blocked },
    recordLength: length,
    notes: new Set(form === 'scan' ? [SCAN_NOTE] : []),
    losses: new Set(),
    records: () => slotRecords(file, spacing, form),
  };
}

/** Text and zeros can be read at almost any offset, so a guess needs this evidence as well. */
function refuseDataInFiller(file: SourceFile, stream: RecordStream, blankFrom: number): void {
  for (const { number, bytes, skip, damage } of stream.records()) {
    if (number > RECORDS_TRIED) return;
    const filler = bytes.subarray(blankFrom);
    if (skip !== undefined || damage !== undefined || isOneByteThroughout(filler)) continue;
    throw doesNotFit(file, `its fields end at byte ${blankFrom}, and record ${number} goes on`);
  }
}

function refuseOtherLength(file: SourceFile, spacing: Spacing): void {
  const other = otherLength(file, spacing);
  if (other === null) return;
  throw doesNotFit(file, `its records have ${other} bytes, and the layout's ${spacing.length}`);
}

function doesNotFit(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'layout-misfit',
    `The layout does not fit ${file.name}: ${cause}.`,
    "Give the site's own MAP source, with its filler, at the record size that ISMUTL's STAT shows.",
  );
}

function* slotRecords(
  file: SourceFile,
  spacing: Spacing,
  form: keyof typeof DESCRIPTIONS,
): Generator<RawRecord> {
  const size = spacing.length + spacing.gap;
  for (let index = 0; slotOffset(spacing, index) < file.size; index += 1) {
    const offset = slotOffset(spacing, index);
    const slot = file.read(offset, size);
    const record = { number: index + 1, offset, bytes: slot.subarray(0, spacing.length) };
    if (slot.length < size) {
      // The file is allocated in whole blocks, so the last has room to spare.
      const isSlack = file.size % BLOCK_BYTES === 0 && slot.length < BLOCK_BYTES;
      if (isSlack && form !== 'isam-a' && isOneByteThroughout(slot)) return;
      yield { ...record, damage: `it has ${slot.length} bytes where ${size} are expected` };
      return;
    }
    const skip = whyUnused(slot, form);
    yield skip === null ? record : { ...record, skip };
  }
}

function whyUnused(slot: Buffer, form: keyof typeof DESCRIPTIONS): string | null {
  if (form === 'isam-a') return slot.at(-1) === 0 ? 'a deleted record' : null;
  const isLong = slot.length >= FILL_BYTES_MIN;
  if ((isLong || slot[0] === 0) && isOneByteThroughout(slot)) return 'a slot that was never used';
  const isOnlyLink = form === 'scan' && isLong && isOneByteThroughout(slot.subarray(LINK_BYTES));
  return isOnlyLink ? 'a free slot' : null;
}
