import { isAscii } from 'node:buffer';
import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { CHUNK_BYTES, type SourceFile } from '../source-file.js';
import { type TextEncoding, textDecoder } from './encoding.js';

export interface TextLine {
  readonly offset: number;
  /** Without the line end. */
  readonly bytes: Buffer;
  readonly text: string;
}

/**
 * Where a line that starts at `start` really ends, given that its first line break is at `end`.
 * It returns -1 to ask for more text, which it may not do once `isLast`.
 */
export type LineExtender = (units: string, start: number, end: number, isLast: boolean) => number;

const END_OF_FILE = '\x1a';

/** The lines of a file, a chunk's worth at a time: any line end, and no final Ctrl-Z. */
export function* lineBatches(
  file: SourceFile,
  encoding: TextEncoding,
  extend?: LineExtender,
): Generator<TextLine[]> {
  const unitBytes = encoding.name.startsWith('utf-16') ? 2 : 1;
  const decode = textDecoder(encoding.name);
  let offset = encoding.startOffset;
  let wanted = CHUNK_BYTES;
  while (offset < file.size) {
    const chunk = file.read(offset, wanted);
    const isLast = offset + chunk.length >= file.size;
    const units = isLast ? withoutEndMark(unitsOf(chunk, encoding)) : unitsOf(chunk, encoding);
    const unitsAreText = unitBytes === 2 || isAscii(chunk);
    const findBreak = breakFinder(units);
    const lines: TextLine[] = [];
    let start = 0;
    while (start < units.length) {
      let end = findBreak(start);
      if (extend !== undefined) end = extend(units, start, end, isLast);
      // A carriage return that ends the chunk may be half of a pair.
      if (end < 0 || (!isLast && end >= units.length - 1)) break;
      lines.push({
        offset: offset + start * unitBytes,
        bytes: chunk.subarray(start * unitBytes, end * unitBytes),
        text: unitsAreText ? units.slice(start, end) : decode(chunk, start, end),
      });
      start = end + (units.startsWith('\r\n', end) ? 2 : 1);
    }
    yield lines;
    if (isLast) return;
    offset += start * unitBytes;
    wanted = start === 0 ? wanted * 2 : CHUNK_BYTES;
    if (wanted > LIMITS.recordBytes * 2) throw lineTooLong(file, offset);
  }
}

export function* textLines(
  file: SourceFile,
  encoding: TextEncoding,
  extend?: LineExtender,
): Generator<TextLine> {
  for (const batch of lineBatches(file, encoding, extend)) yield* batch;
}

/** The first lines that are not blank. */
export function sampleLines(
  file: SourceFile,
  encoding: TextEncoding,
  count: number,
  extend?: LineExtender,
): TextLine[] {
  const sample: TextLine[] = [];
  for (const line of textLines(file, encoding, extend)) {
    if (line.text.trim() !== '' && sample.push(line) >= count) break;
  }
  return sample;
}

/** One character for each code unit, so that a place in the string is a place in the file. */
function unitsOf(chunk: Buffer, encoding: TextEncoding): string {
  const even = chunk.subarray(0, chunk.length & ~1);
  if (encoding.name === 'utf-16le') return even.toString('utf16le');
  if (encoding.name === 'utf-16be') return Buffer.from(even).swap16().toString('utf16le');
  return chunk.toString('latin1');
}

/** DOS ends a file with Ctrl-Z, and some programs pad the last block after it. */
function withoutEndMark(units: string): string {
  let end = units.length;
  let mark = units.length;
  while (end > 0 && `${END_OF_FILE}\0\r\n`.includes(units[end - 1] ?? '')) {
    end -= 1;
    if (units[end] === END_OF_FILE || units[end] === '\0') mark = end;
  }
  return units.slice(0, mark);
}

/** Remembers each search, so that a file with only one kind of line end is scanned once. */
function breakFinder(units: string): (from: number) => number {
  const next = (character: string, from: number): number => {
    const found = units.indexOf(character, from);
    return found < 0 ? units.length : found;
  };
  let feed = -1;
  let carriageReturn = -1;
  return (from) => {
    if (feed < from) feed = next('\n', from);
    if (carriageReturn < from) carriageReturn = next('\r', from);
    return Math.min(feed, carriageReturn);
  };
}

function lineTooLong(file: SourceFile, offset: number): TieoutError {
  return new TieoutError(
    'record-too-long',
    `${file.name}: the line at byte ${offset} is over ${LIMITS.recordBytes} bytes long.`,
    'If the file has no line ends, give a layout with a fixed record length.',
  );
}
