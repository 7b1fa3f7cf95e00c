import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { countOf } from '../../../core/words.js';
import type { SourceFile } from '../../source-file.js';
import { cutShort, type KeyedFile, keyedStream } from '../bbx/keyed-stream.js';
import type { Container } from '../container.js';
import { embeddedFields } from './embedded-dictionary.js';
import { providexKind, readProvidexHeader } from './header.js';
import { liveSlots, recordsIn, slotsByKey } from './records.js';

const schema = z.strictObject({ type: z.literal('providex') });

/** The keyed files of ProvideX and PxPlus, with records of varying length. */
const providex: Container<z.output<typeof schema>> = {
  type: 'providex',
  schema,
  recognises: (head) => providexKind(head) !== null,
  open: (file) => keyedStream('providex', openKeyed(file)),
};

export const PROVIDEX_CONTAINERS: readonly Container[] = [providex];

function openKeyed(file: SourceFile): KeyedFile {
  const header = readProvidexHeader(file);
  const { statedCount, statedSize } = header;
  let liveCount = 0;
  for (const _slot of liveSlots(file, header)) liveCount += 1;
  // No header byte is known to mark the other variants, so the count has to tell.
  const isCutShort = file.size < statedSize && liveCount > 0 && liveCount <= statedCount;
  if (liveCount !== statedCount && !isCutShort) throw miscounted(file, statedCount, liveCount);
  const notes: string[] = [];
  const ownFields = embeddedFields(file, header, notes);
  return {
    description: `ProvideX keyed file${ownFields === undefined ? '' : ' with its own dictionary'}`,
    statedCount,
    ownFields,
    notes,
    records(lose) {
      if (isCutShort) lose(cutShort(file.size, statedSize));
      return recordsIn(slotsByKey(file, header, liveCount) ?? liveSlots(file, header), header);
    },
  };
}

function miscounted(file: SourceFile, statedCount: number, liveCount: number): TieoutError {
  return new TieoutError(
    'unsupported-file',
    `${file.name} counts ${countOf(statedCount, 'record')}, and its pages hold ${liveCount}. ` +
      'It is damaged or cut short, or is a ProvideX file of a kind that Tieout does not read: ' +
      'fixed-length, EFF, compressed, extended-record or encrypted.',
    'Export it from the old system as delimited text, through the ProvideX ODBC driver.',
  );
}
