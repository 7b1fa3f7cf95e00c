import { z } from 'zod';
import type { SourceFile } from '../../source-file.js';
import type { Container, RecordStream } from '../container.js';
import {
  byteLiteral,
  encryptedFile,
  hasBbxMagic,
  readBbxHeader,
  undecodedVariant,
} from './header.js';
import { type KeyedFile, keyedStream } from './keyed-stream.js';
import { MKEYED_TYPES, openMkeyed } from './mkeyed.js';
import { openDirect, openIndexed } from './preallocated.js';
import { openVkeyed, VKEYED_TYPES } from './vkeyed.js';
import { openXkeyed, XKEYED_TYPES } from './xkeyed.js';

const INDEXED = 0x00;
const DIRECT = 0x02;
const ENCRYPTED = 0x0c;
const UNREAD_TYPES: Readonly<Record<number, string>> = {
  1: 'a BBx SERIAL file',
  3: 'a BBx STRING file',
  7: 'a C-ISAM file',
};

const schema = z.strictObject({ type: z.literal('bbx') });

/** The data files of BBx, PRO/5 and BBj. The header says which kind each is. */
export const bbx: Container<z.output<typeof schema>> = {
  type: 'bbx',
  schema,
  recognises: hasBbxMagic,
  open: openBbx,
};

export function openBbx(file: SourceFile): RecordStream<{ type: 'bbx' }> {
  return keyedStream('bbx', openByType(file));
}

function openByType(file: SourceFile): KeyedFile {
  const header = readBbxHeader(file);
  const { typeByte } = header;
  if (MKEYED_TYPES.includes(typeByte)) return openMkeyed(file, header);
  if (XKEYED_TYPES.includes(typeByte)) return openXkeyed(file, header);
  if (VKEYED_TYPES.includes(typeByte)) return openVkeyed(file, header);
  if (typeByte === DIRECT) return openDirect(file, header);
  if (typeByte === INDEXED) return openIndexed(file, header);
  if (typeByte === ENCRYPTED) throw encryptedFile(file);
  const kind = UNREAD_TYPES[typeByte] ?? `a BBx file of type ${byteLiteral(typeByte)}`;
  throw undecodedVariant(file, kind);
}
