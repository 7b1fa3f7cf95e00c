import { statSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { z } from 'zod';
import { misfit } from '../../misfit.js';
import type { SourceFile } from '../../source-file.js';
import type { RawRecord, RecordStream } from '../container.js';
import { PAGE_HEADER_BYTES } from './bytes.js';
import { signOfEncryption } from './encryption.js';
import { Format5Pages } from './format5-pages.js';
import { Format6Pages } from './format6-pages.js';
import { RecordAssembler } from './fragments.js';
import { type BtrieveHeader, readBtrieveHeader } from './header.js';
import { keyMismatch, keyPlacesSchema, placesOf } from './keys.js';
import type { Pages } from './pages.js';
import { encrypted } from './refusals.js';

export const btrieveSchema = z.strictObject({
  type: z.literal('btrieve'),
  keys: z
    .array(keyPlacesSchema)
    .optional()
    .describe('Keys that the file must have, each a list of segments. It may have others.'),
  fixedLength: z
    .int()
    .min(0)
    .optional()
    .describe('Where records vary in length: the length that their fixed part must have.'),
});

export type BtrieveSettings = z.output<typeof btrieveSchema>;

export function openBtrieve(
  file: SourceFile,
  expected: BtrieveSettings = { type: 'btrieve' },
): RecordStream<BtrieveSettings> {
  const stated = readBtrieveHeader(file);
  const pages = new (stated.format === 6 ? Format6Pages : Format5Pages)(file, stated);
  const sign = stated.hasOwner ? signOfEncryption(stated, pages, file.size) : null;
  if (sign !== null) throw encrypted(file, sign);
  const header = withUnpackedLength(file, stated, pages);
  const cause = mismatch(expected, header);
  if (cause !== null) throw misfit(file, cause);

  const { isVariable, fixedLength } = header;
  const losses = new Set<string>();
  return {
    description: describe(header),
    form: 'bytes',
    settings: {
      type: 'btrieve',
      keys: header.keys.map(placesOf),
      ...(isVariable && { fixedLength }),
    },
    ...(!isVariable && fixedLength > 0 && { recordLength: fixedLength }),
    statedCount: header.recordCount,
    notes: new Set(notesOn(file, header)),
    losses,
    records: () => readRecords(file, header, pages, losses),
  };
}

function* readRecords(
  file: SourceFile,
  header: BtrieveHeader,
  pages: Pages,
  losses: Set<string>,
): Generator<RawRecord> {
  const { slotLength, recordStart, fixedLength } = header;
  const hasFragments = header.isVariable || header.isCompressed;
  const assembler = hasFragments ? new RecordAssembler(header, pages, file.size) : null;
  let number = 0;
  for (const page of pages.dataPages(losses)) {
    for (let at = PAGE_HEADER_BYTES; at + slotLength <= page.bytes.length; at += slotLength) {
      if (!page.isLive(at)) continue;
      number += 1;
      const start = at + recordStart;
      const offset = page.offset + start;
      const joined = assembler?.assemble(page.bytes, start);
      const bytes = joined?.bytes ?? page.bytes.subarray(start, start + fixedLength);
      const damage = page.doubt?.(at) ?? joined?.damage ?? wrongLength(bytes, header);
      yield damage === undefined ? { number, offset, bytes } : { number, offset, bytes, damage };
    }
  }
}

function wrongLength(bytes: Buffer, header: BtrieveHeader): string | undefined {
  const { fixedLength, isVariable } = header;
  if (bytes.length === fixedLength) return undefined;
  if (bytes.length > fixedLength && (isVariable || fixedLength === 0)) return undefined;
  return `it unpacks to ${bytes.length} bytes, and the file's records have ${fixedLength}`;
}

/** A compressed file may not state the length of its records; the first sound one shows it. */
function withUnpackedLength(file: SourceFile, header: BtrieveHeader, pages: Pages): BtrieveHeader {
  if (header.fixedLength > 0 || header.isVariable) return header;
  for (const { bytes, damage } of readRecords(file, header, pages, new Set())) {
    if (damage === undefined) return { ...header, fixedLength: bytes.length };
  }
  return header;
}

function mismatch(expected: BtrieveSettings, header: BtrieveHeader): string | null {
  const { keys, fixedLength } = expected;
  if (fixedLength !== undefined && fixedLength !== header.fixedLength) {
    return `its records have a fixed part of ${header.fixedLength} bytes, and the layout's ${fixedLength}`;
  }
  if (keys === undefined) return null;
  // A layout's record length cannot be checked against records that have none.
  if (header.isVariable && fixedLength === undefined) {
    return `its records vary in length from ${header.fixedLength} bytes up, and the layout's do not`;
  }
  return keyMismatch(keys, header.keys);
}

function describe(header: BtrieveHeader): string {
  const { format, fixedLength, isVariable } = header;
  const length = isVariable
    ? `records of ${fixedLength} bytes or more`
    : `${fixedLength}-byte records`;
  return [
    `Btrieve ${format}.x file`,
    ...(fixedLength > 0 ? [length] : []),
    ...(header.isCompressed ? ['compressed'] : []),
    ...(header.hasOwner ? ['with an owner name'] : []),
  ].join(', ');
}

function* notesOn(file: SourceFile, header: BtrieveHeader): Generator<string> {
  yield* header.warnings;
  const untried = 'which is read as others describe it and has not been tried on a real file';
  if (header.isCompressed) yield `uses compression, ${untried}`;
  if (header.truncatesBlanks) yield `uses blank truncation, ${untried}`;
  const preImage = header.format === 5 ? preImageBeside(file.path) : undefined;
  if (preImage !== undefined) {
    yield `has the pre-image file ${basename(preImage)} beside it, so a write may be unfinished`;
  }
}

function preImageBeside(path: string): string | undefined {
  const stem = path.slice(0, path.length - extname(path).length);
  const hasContent = (other: string): boolean => {
    try {
      return statSync(other).size > 0;
    } catch {
      return false;
    }
  };
  return [`${stem}.PRE`, `${stem}.pre`].find((other) => other !== path && hasContent(other));
}
