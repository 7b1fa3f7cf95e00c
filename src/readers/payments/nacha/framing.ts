import iconv from 'iconv-lite';
import { TieoutError } from '../../../core/errors.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, encodeText, type TextEncoding } from '../../text/encoding.js';
import type { LinePlace } from '../report.js';
import { RECORD_LENGTH, TRAILER_LABEL } from './fields.js';

export interface FramedRecord extends LinePlace {
  /** Exactly 94 characters. */
  readonly text: string;
  /** As it stands in the file, short or long. */
  readonly raw: string;
  /** All up to the next record: line ends, blank lines and end-of-file marks. */
  readonly end: string;
}

/** A NACHA file cut into records. The mark, the preamble and the records add up to its bytes. */
export interface NachaFile {
  readonly source: SourceFile;
  readonly encoding: TextEncoding;
  /** What comes before the first record, such as a bank's login text. */
  readonly preamble: string;
  /** From the start, each time that it is called. */
  records(): Generator<FramedRecord>;
}

const HEAD_BYTES = 8192;
/** More than any record with its trailing blanks. */
const LOOKAHEAD = 4096;
/** A file control without its blanks, the shortest record that there is. */
const RECORD_LENGTH_MIN = 55;
const FILE_HEADER_SHAPE = /1[\d ]{2}[^\r\n]{20}[\d ]{10}[^\r\n]094101/;
const RECORD_SHAPE =
  /(?<=^|[\r\n])(?:1[\d ]\d[ \d]\d{8}[^\r\n]{11}\d{6}|5\d{3}[^\r\n]{46}[A-Z]{3}[^\r\n]{26}\d{15}|6\d{11}[^\r\n]{17}\d{10}|8\d{43}|9\d{54})/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: Ctrl-Z and NUL pad old files.
const RECORD_END = /[\r\n\x1a\0]/g;
// biome-ignore lint/suspicious/noControlCharactersInRegex: as above.
const BETWEEN_RECORDS = /(?:[ \t]{0,1024}[\r\n\x1a\0]){1,1024}/y;

/** Where the first record starts, or -1 in what is no NACHA file. */
function firstRecordAt(head: string): number {
  const starts = [head.search(FILE_HEADER_SHAPE), head.search(RECORD_SHAPE)];
  const first = Math.min(...starts.filter((start) => start >= 0));
  if (first === Number.POSITIVE_INFINITY) return -1;
  // A damaged record that leads the file must not pass for login text.
  const isHeader = head[first] === '1';
  return !isHeader && /^\s*[15]\d\d/.test(head) ? head.search(/\S/) : first;
}

export function looksLikeNacha(head: Buffer): boolean {
  const text = head.toString('latin1').replaceAll('\0', '');
  return FILE_HEADER_SHAPE.test(text);
}

export function openNacha(source: SourceFile, declaredEncoding?: string): NachaFile {
  const encoding = chooseEncoding(source, declaredEncoding);
  const headBytes = source.read(encoding.startOffset, HEAD_BYTES);
  const head = iconv.decode(headBytes, encoding.name, { stripBOM: false });
  const start = firstRecordAt(head);
  if (start < 0) {
    throw new TieoutError(
      'not-nacha',
      `${source.name} ${source.size === 0 ? 'is empty' : 'does not start with NACHA records'}.`,
      'For a payment file of another kind, give its format with --definition.',
    );
  }
  const preamble = head.slice(0, start);
  return { source, encoding, preamble, records: () => frame(source, encoding, preamble) };
}

function chooseEncoding(source: SourceFile, declared: string | undefined): TextEncoding {
  const byBytes: TextEncoding = { name: 'latin1', startOffset: 0 };
  let found: TextEncoding;
  try {
    found = detectEncoding(source, declared);
  } catch (error) {
    // No figure depends on the code page, and Latin-1 gives every byte back.
    if (error instanceof TieoutError && error.code === 'ambiguous-encoding') return byBytes;
    throw error;
  }
  if (found.name !== 'utf-8' || !widthsCountBytes(source, found)) return found;
  return { ...byBytes, startOffset: found.startOffset };
}

/** Some writers pad UTF-8 text to 94 characters, and others to 94 bytes. */
function widthsCountBytes(source: SourceFile, encoding: TextEncoding): boolean {
  let bytes = 0;
  let continuations = 0;
  let votes = 0;
  const endLine = (): void => {
    if (continuations > 0 && bytes % RECORD_LENGTH === 0) votes += 1;
    if (continuations > 0 && (bytes - continuations) % RECORD_LENGTH === 0) votes -= 1;
    bytes = 0;
    continuations = 0;
  };
  for (const chunk of source.chunks(encoding.startOffset)) {
    for (let index = 0; index < chunk.length; index += 1) {
      const byte = chunk[index] ?? 0;
      if (byte < 0x20) endLine();
      else bytes += 1;
      if ((byte & 0xc0) === 0x80) continuations += 1;
    }
  }
  endLine();
  return votes > 0;
}

function* decodedChunks(
  source: SourceFile,
  encoding: TextEncoding,
  from: number,
): Generator<string> {
  const decoder = iconv.getDecoder(encoding.name, { stripBOM: false });
  for (const chunk of source.chunks(from)) yield decoder.write(chunk);
  yield decoder.end() ?? '';
}

function byteCounter(encoding: string): (text: string) => number {
  if (encoding === 'utf-8') return (text) => Buffer.byteLength(text);
  const unitBytes = encodeText('A', encoding).length;
  return (text) => text.length * unitBytes;
}

function countLineEnds(text: string): number {
  if (text === '\n' || text === '\r\n') return 1;
  return text.match(/\r\r\n|\r\n|\n\r|\r|\n/g)?.length ?? 0;
}

function* frame(
  source: SourceFile,
  encoding: TextEncoding,
  preamble: string,
): Generator<FramedRecord> {
  const bytesOf = byteCounter(encoding.name);
  let offset = encoding.startOffset + bytesOf(preamble);
  let line = 1 + countLineEnds(preamble);
  const chunks = decodedChunks(source, encoding, offset);
  let buffer = '';
  let at = 0;
  let isLast = false;
  for (;;) {
    while (!isLast && buffer.length - at < LOOKAHEAD * 2) {
      const next = chunks.next();
      isLast = next.done === true;
      buffer = buffer.slice(at) + (next.value ?? '');
      at = 0;
    }
    if (at >= buffer.length) return;
    const raw = recordAtStart(buffer.slice(at, at + LOOKAHEAD));
    BETWEEN_RECORDS.lastIndex = at + raw.length;
    const end = BETWEEN_RECORDS.exec(buffer)?.[0] ?? '';
    yield { line, offset, raw, end, text: raw.slice(0, RECORD_LENGTH).padEnd(RECORD_LENGTH) };
    at += raw.length + end.length;
    offset += bytesOf(raw) + bytesOf(end);
    line += Math.max(1, countLineEnds(end));
  }
}

/** A whole line, unless another record follows the first 94 characters of it. */
function recordAtStart(ahead: string): string {
  RECORD_END.lastIndex = 0;
  const line = ahead.slice(0, RECORD_END.exec(ahead)?.index);
  if (line.length <= RECORD_LENGTH) return line;
  const rest = line.slice(RECORD_LENGTH);
  const isTrailer = rest.startsWith(TRAILER_LABEL);
  const isRecord = rest.trim() !== '' && rest.length >= RECORD_LENGTH_MIN;
  return isTrailer || isRecord ? line.slice(0, RECORD_LENGTH) : line;
}
