import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';
import { type SourceFile, withSourceFile } from '../source-file.js';
import { guessCodePage } from './code-page-guess.js';

export interface TextEncoding {
  readonly name: string;
  /** The length of the byte-order mark. */
  readonly startOffset: number;
  /** Set where the file does not mark its code page and the letters had to decide. */
  readonly note?: string;
}

export type TextDecoder = (bytes: Buffer, start: number, end: number) => string;

const MARKS: readonly (readonly [string, Buffer])[] = [
  ['utf-8', Buffer.from([0xef, 0xbb, 0xbf])],
  ['utf-16le', Buffer.from([0xff, 0xfe])],
  ['utf-16be', Buffer.from([0xfe, 0xff])],
];

const UTF32_MARKS = ['fffe0000', '0000feff'];

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/** A byte-order mark or UTF-16 wins over `declared`, which wins over what the bytes suggest. */
export function detectEncoding(file: SourceFile, declared?: string): TextEncoding {
  const head = file.read(0, 512);
  if (UTF32_MARKS.includes(head.toString('hex', 0, 4))) {
    throw new TieoutError(
      'unsupported-encoding',
      `${file.name} is in UTF-32, which is not read.`,
      'Save it again as UTF-8.',
    );
  }
  const marked = MARKS.find(([, mark]) => head.subarray(0, mark.length).equals(mark));
  const given = declared === undefined ? undefined : canonicalEncoding(declared);
  const stated = marked?.[0] ?? unmarkedUtf16(head) ?? given;
  const startOffset = marked?.[1].length ?? 0;
  if (stated !== undefined && stated !== 'utf-8') return { name: stated, startOffset };
  const sample = firstNonUtf8Chunk(file);
  if (sample === null) return { name: 'utf-8', startOffset };
  if (stated !== undefined || isMostlyUtf8(sample)) {
    const note = 'has bytes that are not UTF-8, which are shown as \ufffd';
    return { name: 'utf-8', startOffset, note };
  }
  const name = guessCodePage(sample, file.name);
  const note = `is not UTF-8, and was read as ${name}; if names look wrong, give --encoding`;
  return { name, startOffset, note };
}

/** One stray byte does not make a code page of a file whose other accents are UTF-8. */
function isMostlyUtf8(sample: Buffer): boolean {
  const wide = sample.toString('utf8').match(/\P{ASCII}/gu) ?? [];
  return wide.filter((character) => character === '\ufffd').length * 2 < wide.length;
}

/** True where the file has characters beyond ASCII, and all are UTF-8, which is no accident. */
export function isWideUtf8(file: SourceFile): boolean {
  for (const chunk of file.chunks()) {
    if (!isAscii(chunk)) return firstNonUtf8Chunk(file) === null;
  }
  return false;
}

export function canonicalEncoding(name: string): string {
  if (!iconv.encodingExists(name)) {
    throw new TieoutError(
      'unknown-encoding',
      `There is no encoding called "${String(name)}".`,
      'Usual ones are utf-8, windows-1252, cp437, cp850, latin1 and utf-16le.',
    );
  }
  const bare = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  if (bare === 'utf8') return 'utf-8';
  if (bare === 'utf16be') return 'utf-16be';
  return ['utf16', 'utf16le', 'ucs2'].includes(bare) ? 'utf-16le' : name.toLowerCase();
}

/** True where the start of the file could be text in some encoding. */
export function looksLikeText(head: Buffer): boolean {
  if (MARKS.some(([, mark]) => head.subarray(0, mark.length).equals(mark))) return true;
  if (unmarkedUtf16(head) !== null) return true;
  // What follows a final Ctrl-Z is padding.
  const end = head.findLastIndex((byte) => byte !== 0 && byte !== 0x1a) + 1;
  const isPadded = head[end] === 0x1a || head[end - 1] === 0x0a;
  const controls = (isPadded ? head.subarray(0, end) : head).filter(
    (byte) => byte < 9 || (byte > 13 && byte < 26),
  );
  return controls.length * 100 <= head.length;
}

function unmarkedUtf16(head: Buffer): string | null {
  const pairs = head.length >> 1;
  let little = 0;
  let big = 0;
  for (let index = 0; index < pairs; index += 1) {
    const first = head[index * 2] ?? 0;
    const second = head[index * 2 + 1] ?? 0;
    if (first >= 9 && second === 0) little += 1;
    if (second >= 9 && first === 0) big += 1;
  }
  if (pairs < 2 || Math.max(little, big) < pairs * 0.8) return null;
  return little > big ? 'utf-16le' : 'utf-16be';
}

function firstNonUtf8Chunk(file: SourceFile): Buffer | null {
  let carried: Buffer = Buffer.alloc(0);
  for (const chunk of file.chunks()) {
    const joined = carried.length === 0 ? chunk : Buffer.concat([carried, chunk]);
    // A chunk may end inside a character, so its last one waits for the next chunk.
    let end = joined.length - 1;
    while (end > 0 && end > joined.length - 4 && ((joined[end] ?? 0) & 0xc0) === 0x80) end -= 1;
    if (!isUtf8(joined.subarray(0, end))) return joined;
    carried = joined.subarray(end);
  }
  return isUtf8(carried) ? null : file.read(Math.max(0, file.size - 4096), 4096);
}

export function textDecoder(encoding: string): TextDecoder {
  const name = canonicalEncoding(encoding);
  if (name === 'utf-8') return (bytes, start, end) => bytes.toString('utf8', start, end);
  if (name === 'latin1') return (bytes, start, end) => bytes.toString('latin1', start, end);
  const general: TextDecoder = (bytes, start, end) =>
    iconv.decode(bytes.subarray(start, end), name, { stripBOM: false });
  if (!keepsAscii(name)) return general;
  return (bytes, start, end) => {
    for (let index = start; index < end; index += 1) {
      if ((bytes[index] ?? 0) > 0x7f) return general(bytes, start, end);
    }
    return bytes.toString('latin1', start, end);
  };
}

/** False for UTF-16 and EBCDIC. */
export function keepsAscii(encoding: string): boolean {
  const encoded = encodeText('A1\n', encoding);
  return isAscii(encoded) && encoded.toString('latin1') === 'A1\n';
}

export function encodeText(text: string, encoding: string): Buffer {
  return iconv.encode(text, encoding, { addBOM: false });
}

/** A whole small file, such as a layout, with line feeds for line ends and no final Ctrl-Z. */
export function readSmallText(path: string, declared?: string): string {
  return withSourceFile(path, (file) => {
    if (file.size > LIMITS.descriptionBytes) {
      throw new TieoutError(
        'file-too-large',
        `${path} is over ${LIMITS.descriptionBytes} bytes, too large for a file of its kind.`,
        'Check that it is the file you meant.',
      );
    }
    const encoding = detectEncoding(file, declared);
    const bytes = file.read(encoding.startOffset, file.size);
    const text = textDecoder(encoding.name)(bytes, 0, bytes.length);
    return text.replaceAll('\x1a', '').replace(/\r\n?/g, '\n');
  });
}
