import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, encodeText, type TextEncoding, textDecoder } from '../../text/encoding.js';
import type { Container, OpenOptions, RawRecord, RecordStream, SplitRecord } from '../container.js';
import { delimited } from '../delimited.js';
import { fixed } from '../fixed.js';
import { lines } from '../lines.js';

const size = z.int().min(0).max(LIMITS.recordBytes);

const schema = z.strictObject({
  type: z.literal('datapro'),
  framing: z.enum(['fixed', 'variable', 'comma']).optional().describe('Found unless given.'),
  length: size.min(1).optional().describe('Of a record in the fixed framing.'),
  columns: z
    .array(
      z.union([
        z.strictObject({ offset: size, length: size, isAmount: z.boolean().optional() }),
        z.strictObject({ constant: z.string() }),
      ]),
    )
    .min(1)
    .max(LIMITS.fieldsPerRecord),
});
export type DataProSettings = z.output<typeof schema>;
export type DataProFraming = NonNullable<DataProSettings['framing']>;
type Placed = Extract<DataProSettings['columns'][number], { offset: number }>;

const HEAD_BYTES = 1 << 16;

/** A Data Pro import file. One map describes it in any of three framings, so all give cells. */
export const dataProImport: Container<DataProSettings> = {
  type: 'datapro',
  schema,
  async open(file, given, options) {
    const encoding = detectEncoding(file, options.encoding);
    const settings = { ...given, framing: given.framing ?? findFraming(file, encoding, given) };
    const framed = await openFramed(file, settings, { encoding: encoding.name });
    return {
      description: `Data Pro import file, ${settings.framing} framing, in ${encoding.name}`,
      form: 'cells',
      settings,
      encoding: encoding.name,
      columns: settings.columns.map((_column, index) => ({ name: String(index + 1) })),
      notes: new Set(encoding.note === undefined ? [] : [encoding.note]),
      losses: framed.losses,
      records: () => mapped(framed.records(), settings, encoding.name),
    };
  },
  split: (bytes, settings, encoding) => cut(bytes, settings, encoding),
};

function placedColumns({ columns }: DataProSettings): Placed[] {
  return columns.filter((column) => 'offset' in column);
}

function findFraming(
  file: SourceFile,
  encoding: TextEncoding,
  settings: DataProSettings,
): DataProFraming {
  const head = file.read(encoding.startOffset, HEAD_BYTES);
  const text = textDecoder(encoding.name)(head, 0, head.length).replaceAll('\x1a', '');
  const [first = '', ...rest] = text.split(/[\r\n]+/).filter((line) => line.trim() !== '');
  const placed = placedColumns(settings);
  const hasEarlyComma = first.slice(0, (placed[0]?.length ?? 0) + 1).includes(',');
  const hasAllCommas = first.split(',').length >= placed.length;
  if (first.trimStart().startsWith('"') || (hasEarlyComma && hasAllCommas)) return 'comma';
  if (rest.length > 0) return 'variable';
  const isOneLine = /[\r\n]$/.test(text) && first.length < 2 * (settings.length ?? Infinity);
  return isOneLine || first === '' ? 'variable' : 'fixed';
}

async function openFramed(
  file: SourceFile,
  { framing, length }: DataProSettings,
  options: OpenOptions,
): Promise<RecordStream> {
  if (framing === 'variable') return lines.open(file, { type: 'lines' }, options);
  if (framing === 'comma') {
    return delimited.open(file, { type: 'delimited', delimiter: ',', header: false }, options);
  }
  if (length !== undefined) return fixed.open(file, { type: 'fixed', length }, options);
  throw new TieoutError(
    'layout-misfit',
    `${file.name} has no line ends, and the map gives no record length.`,
    'End the map with a line such as "LRL",75.',
  );
}

function* mapped(
  records: Iterable<RawRecord>,
  settings: DataProSettings,
  encoding: string,
): Generator<RawRecord> {
  const placed = placedColumns(settings);
  for (const record of records) {
    const isComma = settings.framing === 'comma';
    const cells = isComma
      ? withConstants(settings, record.cells ?? [], (constant) => constant)
      : cut(record.bytes, settings, encoding).cells;
    const fault = isComma ? countFault(record, placed) : lengthFault(record, placed);
    const damage = record.damage ?? (record.skip === undefined ? fault : undefined);
    yield { ...record, cells, ...(damage !== undefined && { damage }) };
  }
}

function countFault({ cells = [] }: RawRecord, placed: readonly Placed[]): string | undefined {
  const hasSurplus = cells.slice(placed.length).some((cell) => cell?.trim());
  if (cells.length >= placed.length && !hasSurplus) return undefined;
  return `it has ${cells.length} values, and the map has ${placed.length}`;
}

/** A blank amount is zero and amounts align right, so a line cut short would still read. */
function lengthFault({ cells }: RawRecord, placed: readonly Placed[]): string | undefined {
  const line = cells?.[0];
  if (typeof line !== 'string') return undefined;
  const isCutShort = ({ offset, length, isAmount }: Placed): boolean =>
    isAmount === true && line.length < offset + length && !/\.\d\d+ *$/.test(line.slice(offset));
  return placed.some(isCutShort) ? `it ends at column ${line.length}, inside an amount` : undefined;
}

function withConstants<Item>(
  { columns }: DataProSettings,
  stored: readonly (Item | null)[],
  ofConstant: (constant: string) => Item | null,
): (Item | null)[] {
  const remaining = stored.values();
  return columns.map((column) =>
    'constant' in column ? ofConstant(column.constant) : (remaining.next().value ?? null),
  );
}

function cut(bytes: Buffer, settings: DataProSettings, encoding: string): SplitRecord {
  const stored =
    settings.framing === 'comma'
      ? delimited.split?.(bytes, { type: 'delimited' }, encoding)
      : cutByPosition(bytes, settings, encoding);
  return {
    cells: withConstants(settings, stored?.cells ?? [], (constant) => constant),
    spans: withConstants(settings, stored?.spans ?? [], () => null),
  };
}

/** A fixed record is counted in bytes, and a line in characters. */
function cutByPosition(bytes: Buffer, settings: DataProSettings, encoding: string): SplitRecord {
  const decode = textDecoder(encoding);
  const text = decode(bytes, 0, bytes.length);
  const isByByte = settings.framing === 'fixed' || text.length === bytes.length;
  const byteAt = (at: number): number =>
    isByByte ? Math.min(at, bytes.length) : encodeText(text.slice(0, at), encoding).length;
  const spans = placedColumns(settings).map(({ offset, length }) => ({
    start: byteAt(offset),
    end: byteAt(offset + length),
  }));
  return { cells: spans.map(({ start, end }) => decode(bytes, start, end)), spans };
}
