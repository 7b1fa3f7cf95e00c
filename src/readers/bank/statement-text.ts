import { TieoutError } from '../../core/errors.js';
import type { SourcePosition } from '../../core/source-position.js';
import type { SourceFile } from '../source-file.js';
import {
  detectEncoding,
  encodeText,
  isKnownEncoding,
  type TextEncoding,
  textDecoder,
} from '../text/encoding.js';
import type { StatementLog } from './statement-log.js';

/** A statement's whole text. Its records may share one line, so it is not read line by line. */
export interface StatementText {
  readonly text: string;
  /** Of the record that starts at this character. Quick when asked in the order of the file. */
  positionAt(index: number, record: number): SourcePosition;
}

/** A format that says what it is, and needs no definition. */
export interface StatementReader {
  recognises(head: string): boolean;
  read(content: StatementText, log: StatementLog): void;
}

const WESTERN = 'windows-1252';
const HEAD_BYTES = 8192;
const DECLARATION = /<\?xml[^>]*encoding=["']([\w-]+)|CHARSET: *([\w-]+)/i;

/** Enough of the start to recognise a format by, whatever the code page. */
export function headOf(file: SourceFile): string {
  const head = file.read(0, HEAD_BYTES).toString('latin1');
  return head.replaceAll('\0', '').replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
}

/** No figure depends on the code page, so doubt about it is a warning and not a stop. */
export function statementEncoding(file: SourceFile, given: string | undefined): TextEncoding {
  let found: TextEncoding;
  try {
    found = detectEncoding(file, given);
  } catch (error) {
    if (!(error instanceof TieoutError) || error.code !== 'ambiguous-encoding') throw error;
    found = guessedEncoding(WESTERN);
  }
  // Banks declare a code page and then write UTF-8, so the declaration counts only where it is not.
  const declaration = isGuessed(found) ? DECLARATION.exec(headOf(file)) : null;
  const declared = declaration?.[1] ?? declaration?.[2] ?? '';
  if (/^(?:utf|us-?ascii)/i.test(declared) || !isKnownEncoding(declared)) return found;
  return { name: declared, startOffset: 0 };
}

export function isGuessed(encoding: TextEncoding): boolean {
  return encoding.note !== undefined && encoding.name !== 'utf-8';
}

export function guessedEncoding(name: string): TextEncoding {
  const note = `is not UTF-8, and was read as ${name}; if names look wrong, give --encoding`;
  return { name, startOffset: 0, note };
}

export function readStatementText(file: SourceFile, encoding: TextEncoding): StatementText {
  const bytes = file.read(encoding.startOffset, file.size);
  const whole = textDecoder(encoding.name)(bytes, 0, bytes.length);
  let end = whole.length;
  while (end > 0 && '\x1a\0\r\n'.includes(whole[end - 1] ?? '')) end -= 1;
  const text = whole.slice(0, end);
  const isByteForByte = whole.length === bytes.length;
  let known = { index: 0, bytes: 0 };
  const bytesBefore = (index: number): number => {
    if (isByteForByte) return index;
    const from = index < known.index ? { index: 0, bytes: 0 } : known;
    const between = encodeText(text.slice(from.index, index), encoding.name).length;
    known = { index, bytes: from.bytes + between };
    return known.bytes;
  };
  return {
    text,
    positionAt: (index, record) => ({
      file: file.name,
      record,
      offset: encoding.startOffset + bytesBefore(index),
    }),
  };
}

/** On one line, with single spaces. */
export function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The parts that are not empty, leaving out any that another part already says. */
export function describeBy(...parts: readonly (string | null | undefined)[]): string {
  const texts = [...new Set(parts.map((part) => tidy(part ?? '')))];
  const repeats = (text: string): boolean =>
    text === '' || texts.some((other) => other !== text && other.startsWith(text));
  return texts.filter((text) => !repeats(text)).join(' ');
}
