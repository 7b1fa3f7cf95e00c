import { TieoutError } from '../../core/errors.js';
import { btrieveKeys } from '../../readers/containers/btrieve/index.js';
import type {
  ContainerSettings,
  RawRecord,
  RecordStream,
} from '../../readers/containers/container.js';
import { recogniseContainer } from '../../readers/containers/index.js';
import { FILLER_FIELD } from '../../readers/fields/field.js';
import type { Layout } from '../../readers/layout.js';
import { fitLayout, openStream } from '../../readers/open-records.js';
import { RecordShape } from '../../readers/record-shape.js';
import type { SourceFile } from '../../readers/source-file.js';
import type { FolderEntry } from '../../readers/source-folder.js';
import { commonest, distinctCount, shareOf } from '../counting.js';
import { findFixedFraming } from './record-length.js';
import { type Framing, makeSheet, type Row, type Sheet } from './sheet.js';

/** The line feed of BBx, and the separator of ProvideX. */
const TERMINATORS = [0x0a, 0x8a];
const RECORDS_STUDIED = 200;

export interface ReadingOptions {
  readonly encoding?: string | undefined;
  readonly dateOrder?: string | undefined;
}

interface Cut {
  readonly framing: Framing;
  rowOf(record: RawRecord): Row;
}

/** Cuts a file into rows: by a known layout if one is given, else by whatever the file shows. */
export async function openSheet(
  entry: FolderEntry,
  file: SourceFile,
  known: Layout | null,
  { encoding, dateOrder }: ReadingOptions,
): Promise<Sheet> {
  const open = (container: ContainerSettings | null): Promise<RecordStream> =>
    openStream(file, container === null ? known : { evidence: 'inferred', container }, {
      encoding,
    });
  const container = known === null ? await findContainer(file, open) : null;
  const stream = await open(container);
  const isDescribed = known !== null || stream.ownFields !== undefined;
  const { framing, rowOf } = isDescribed
    ? describedCut(file, stream, known)
    : plainCut(stream, container);
  const segments = (btrieveKeys(file) ?? []).flatMap((key) => key.segments);
  const keyEdges = segments.flatMap(({ offset, length }) => [offset, offset + length]);
  return makeSheet(
    { entry, framing: { ...framing, keyEdges, dateOrder }, selection: null },
    function* () {
      for (const record of stream.records()) {
        if ((record.skip ?? record.damage) === undefined) yield rowOf(record);
      }
    },
  );
}

function firstRecords(stream: RecordStream): RawRecord[] {
  const records: RawRecord[] = [];
  for (const record of stream.records()) {
    if (record.skip === undefined) records.push(record);
    if (records.length >= RECORDS_STUDIED) break;
  }
  return records;
}

/** Null where the file's own content settles it. */
async function findContainer(
  file: SourceFile,
  open: (container: ContainerSettings | null) => Promise<RecordStream>,
): Promise<ContainerSettings | null> {
  const recognised = recogniseContainer(file)?.type;
  // One byte marks a dBASE table, and a binary record may start with it by chance.
  const isMistaken = recognised === 'dbase' && (await attempt(() => open(null))) === null;
  if (recognised !== undefined && recognised !== 'delimited' && !isMistaken) return null;
  const head = file.read(0, 1 << 14).toString('latin1');
  const hasLines = recognised === 'delimited' && /[\r\n][^\r\n]+[\r\n]/.test(head);
  const table = hasLines ? await attempt(() => open(null)) : null;
  if (table !== null && isTable(firstRecords(table))) return table.settings;
  const fixed = findFixedFraming(file);
  // A few line feeds may be bytes of binary numbers, and lines may be the fields of a record.
  const isLines = table !== null && (fixed === null || !hasOtherRhythm(head, fixed.length));
  if (isLines) return { type: 'lines' };
  if (fixed !== null) return fixed;
  throw new TieoutError(
    'unknown-format',
    `${file.name} shows no record length.`,
    'If it holds accounts, give its layout in a profile.',
  );
}

export async function attempt<Result>(work: () => Promise<Result>): Promise<Result | null> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof TieoutError) return null;
    throw error;
  }
}

function hasOtherRhythm(head: string, length: number): boolean {
  const isWide = /^(?:\xff\xfe|\xfe\xff)/.test(head);
  if (!isWide && /[^\t\n\f\r\x20-\xff]./s.test(head.replaceAll('\x1a', ''))) return true;
  const lengths = head.split(/\r\n|\n|\r/).map((line) => line.length);
  return !isWide && shareOf(lengths, (each) => each > length + 2) > 0.5;
}

/** Commas in the names and amounts of fixed lines do not come in equal numbers. */
function isTable(records: readonly RawRecord[]): boolean {
  const widths = records.map((record) => record.cells?.length ?? 0);
  const usual = commonest(widths) ?? 0;
  if (usual < 2) return false;
  const isEven = distinctCount(records, (record) => record.bytes.length) <= 2 && records.length > 5;
  const isPadded = shareOf(records, (record) => record.bytes.includes('   ')) > 0.5;
  if (isEven || isPadded) return usual > 2 && shareOf(widths, (width) => width === usual) > 0.97;
  return shareOf(widths, (width) => width > 1) > 0.9;
}

function plainCut(stream: RecordStream, container: ContainerSettings | null): Cut {
  const { description } = stream;
  if (stream.form === 'line') {
    const framing = { kind: 'line', description, isBytes: false, container } as const;
    return { framing, rowOf: (record) => [record.cells?.[0] ?? ''] };
  }
  if (stream.form === 'cells') {
    const known = (stream.columns ?? []).map((field) => ({ label: field.name, field }));
    return {
      framing: { kind: 'cells', description, isBytes: false, container, known },
      rowOf: (record) => (record.cells ?? []).map((cell) => cell?.trim() ?? ''),
    };
  }
  return bytesCut(stream, container);
}

function bytesCut(stream: RecordStream, container: ContainerSettings | null): Cut {
  const records = firstRecords(stream);
  const terminator = TERMINATORS.find(
    (byte) => shareOf(records, ({ bytes }) => bytes.findLast((each) => each !== 0) === byte) > 0.9,
  );
  const mark = String.fromCharCode(terminator ?? 0);
  const partsOf = ({ bytes }: RawRecord): string[] => {
    const text = bytes.toString('latin1');
    return terminator === undefined ? [text] : text.slice(0, text.lastIndexOf(mark)).split(mark);
  };
  const framing: Framing = {
    description: stream.description + describeHeader(container),
    isBytes: true,
    container,
    ...(terminator === undefined ? { kind: 'fixed' } : { kind: 'terminated', terminator }),
  };
  if (shareOf(records, hasKeyApart) < 0.5) return { framing, rowOf: partsOf };
  const keyPart = Math.max(...records.map((record) => partsOf(record).length));
  const rowOf = (record: RawRecord): Row => {
    const parts = partsOf(record);
    const padded = Array.from({ length: keyPart }, (_, part) => parts[part] ?? '');
    return [...padded, record.key?.toString('latin1') ?? ''];
  };
  return { framing: { ...framing, keyPart }, rowOf };
}

function describeHeader(container: ContainerSettings | null): string {
  const hasHeader = container !== null && 'headerBytes' in container;
  return hasHeader ? `, after a header of ${container.headerBytes}` : '';
}

/** A key that is made of pieces of the record tells nothing new. */
function hasKeyApart({ key, bytes }: RawRecord): boolean {
  return key !== undefined && key.length > 0 && !bytes.includes(key.subarray(0, 4));
}

function describedCut(file: SourceFile, stream: RecordStream, layout: Layout | null): Cut {
  const reading = fitLayout(file, stream, layout);
  const [type, ...others] = reading.types;
  if (type === undefined || others.length > 0) return plainCut(stream, layout?.container ?? null);
  const shape = new RecordShape(reading, type);
  const slots = [...shape.slots.entries()].filter(([, slot]) => slot.field.name !== FILLER_FIELD);
  const isBytes = stream.form === 'bytes';
  const rowOf = (record: RawRecord): Row => {
    shape.load(record);
    return slots.map(([index, slot]) => {
      const { start = 0, end = 0 } = shape.place(index) ?? {};
      if (slot.inKey) return record.key?.toString('latin1', start, end) ?? '';
      if (isBytes) return record.bytes.toString('latin1', start, end);
      return (record.cells?.[slot.cell] ?? '').slice(start, end).trim();
    });
  };
  const framing: Framing = {
    kind: 'described',
    description: stream.description,
    isBytes,
    container: layout?.container ?? null,
    known: slots.map(([, { label, field }]) => ({ label, field })),
    layout: {
      ...layout,
      evidence: reading.evidence,
      template: undefined,
      fields: [...type.fields],
    },
  };
  return { framing, rowOf };
}
