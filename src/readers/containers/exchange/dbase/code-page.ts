import { isAscii, isUtf8 } from 'node:buffer';
import { guessCodePage } from '../../../text/code-page-guess.js';
import { canonicalEncoding, textDecoder } from '../../../text/encoding.js';
import type { DbaseHeader } from './header.js';

export interface CodePage {
  /** As people know it. */
  readonly title: string;
  /** The nearest that iconv-lite has. */
  readonly encoding: string;
  readonly note?: string;
  decode(bytes: Buffer): string;
}

/** Each code page with the marks, in byte 29 of the header, that stand for it. */
const MARKS: Readonly<Record<string, readonly number[]>> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp737: [0x6a, 0x86],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  'windows-1250': [0xc8],
  'windows-1251': [0xc9],
  'windows-1252': [0x03, 0x57, 0x58, 0x59],
  'windows-1253': [0xcb],
  'windows-1254': [0xca],
  'windows-1255': [0x7d],
  'windows-1256': [0x7e],
  'windows-1257': [0xcc],
  macroman: [0x04],
  maccyrillic: [0x96],
  maccenteuro: [0x97],
  macgreek: [0x98],
};

/** Code page 437 with other letters from byte 0x80 on. iconv-lite has neither. */
const VARIANTS_OF_437: Readonly<Record<number, { title: string; letters: string }>> = {
  104: { title: 'Kamenický', letters: 'ČüéďäĎŤčěĚĹÍľĺÄÁÉžŽôöÓůÚýÖÜŠĽÝŘťáíóúňŇŮÔšřŕŔ¼§' },
  105: { title: 'Mazovia', letters: 'ÇüéâäàąçêëèïîćÄĄĘęłôöĆûùŚÖÜ¢Ł¥śƒŹŻóÓńŃźż' },
};

const SAMPLE_BYTES = 1 << 16;

/** The user's word, then the header's mark, then what the `texts` of the table suggest. */
export function findCodePage(
  fileName: string,
  header: DbaseHeader,
  declared: string | undefined,
  texts: Iterable<Buffer>,
): CodePage {
  if (declared !== undefined) return named(canonicalEncoding(declared));
  const variant = VARIANTS_OF_437[header.codePageMark];
  if (variant !== undefined) return variantOf437(variant.title, variant.letters);
  const marked = markedEncoding(header);
  if (marked !== undefined) return named(marked);
  const sample = sampleBeyondAscii(texts);
  if (isUtf8(sample)) return named('utf-8');
  const guessed = guessCodePage(sample, fileName);
  const note = `marks no code page, and was read as ${guessed}; if names look wrong, give --encoding`;
  return { ...named(guessed), note };
}

function markedEncoding({ codePageMark, driverName }: DbaseHeader): string | undefined {
  const ofDriver = /^DBWIN(?:US|WE|ES)/.test(driverName)
    ? 'windows-1252'
    : `cp${driverName.slice(2, 5)}`;
  if (ofDriver in MARKS) return ofDriver;
  return Object.keys(MARKS).find((name) => MARKS[name]?.includes(codePageMark));
}

function named(encoding: string): CodePage {
  const decode = textDecoder(encoding);
  return { title: encoding, encoding, decode: (bytes) => decode(bytes, 0, bytes.length) };
}

function variantOf437(title: string, letters: string): CodePage {
  const plain = named('cp437');
  const decode = (bytes: Buffer): string =>
    [...plain.decode(bytes)]
      .map((character, index) => letters[(bytes[index] ?? 0) - 0x80] ?? character)
      .join('');
  return { ...plain, title, decode };
}

function sampleBeyondAscii(texts: Iterable<Buffer>): Buffer {
  const pieces: Buffer[] = [];
  let size = 0;
  for (const text of texts) {
    if (isAscii(text)) continue;
    pieces.push(Buffer.from(text), Buffer.from(' '));
    size += text.length;
    if (size >= SAMPLE_BYTES) break;
  }
  return Buffer.concat(pieces);
}
