import { TieoutError } from '../../../core/errors.js';
import { countOf } from '../../../core/words.js';
import { parseTemplate } from '../../dictionaries/bbx-template.js';
import type { Field } from '../../fields/field.js';
import type { SourceFile } from '../../source-file.js';
import type { RawRecord } from '../container.js';
import type { BbxHeader } from './header.js';
import type { KeyedFile, Lose } from './keyed-stream.js';
import { PlaceSet } from './place-set.js';
import { isBefore } from './primary-key.js';
import { type IndexNode, keysOutOfOrder, walkTree } from './tree-walk.js';
import { readDefinition, type VkeyedDefinition } from './vkeyed-definition.js';
import {
  DataPages,
  INDEX_PAGE,
  PAGE_BYTES,
  PAGE_POINTER_BYTES,
  pagePointerAt,
  readPage,
} from './vkeyed-pages.js';

export const VKEYED_TYPES: readonly number[] = [0x0d, 0x1d];

const INDEX = { count: 12, isLeaf: 0x29, entries: 0x31 };
/** A page pointer and a slot number. */
const ADDRESS_BYTES = PAGE_POINTER_BYTES + 2;
/** No stored record is shorter than its own framing. */
const RECORD_BYTES_MIN = 12;
const NO_BYTES = Buffer.alloc(0);

export function openVkeyed(file: SourceFile, header: BbxHeader): KeyedFile {
  const definition = readDefinition(file, header.keyLength);
  const { fileCount, primaryKeyCount, template } = definition;
  const notes: string[] = [];
  // The vendor's own files do this, with every key agreeing on the lower figure.
  if (fileCount !== primaryKeyCount) {
    const counts = `${countOf(fileCount, 'record')} in its header, but ${primaryKeyCount}`;
    notes.push(`counts ${counts} under its primary key; the key's count is the one checked`);
  }
  const ownFields = embeddedFields(template, notes);
  return {
    description: `BBx VKEYED file${ownFields === undefined ? '' : ' with its own template'}`,
    statedCount: primaryKeyCount,
    ownFields,
    notes,
    records: (lose) => liveRecords(file, definition, lose),
  };
}

function embeddedFields(template: string, notes: string[]): Field[] | undefined {
  if (template.trim() === '') return undefined;
  try {
    return parseTemplate(template, 'has a template that is not used');
  } catch (error) {
    if (!(error instanceof TieoutError)) throw error;
    notes.push(error.message);
    return undefined;
  }
}

function* liveRecords(
  file: SourceFile,
  definition: VkeyedDefinition,
  lose: Lose,
): Generator<RawRecord> {
  const { root, keyLength, isKeyPlain } = definition;
  const entryBytes = keyLength + ADDRESS_BYTES + PAGE_POINTER_BYTES;
  const nodeAt = (offset: number): IndexNode | null => {
    const bytes = readPage(file, offset, INDEX_PAGE);
    const count = bytes?.readUInt16BE(INDEX.count) ?? 0;
    const isSound = bytes !== null && INDEX.entries + count * entryBytes <= PAGE_BYTES;
    return isSound ? { offset, bytes, count } : null;
  };
  const childOf = ({ bytes }: IndexNode, index: number): number => {
    if (bytes[INDEX.isLeaf] !== 0) return 0;
    return pagePointerAt(bytes, INDEX.entries + index * entryBytes - PAGE_POINTER_BYTES);
  };
  const visited = new PlaceSet(file.size, PAGE_BYTES);
  const taken = new PlaceSet(file.size, RECORD_BYTES_MIN);
  const pages = new DataPages(file);
  let number = 0;
  let previousKey: Buffer | null = null;
  for (const { node, first, end } of walkTree({ root, nodeAt, childOf, visited }, lose)) {
    for (let entry = first; entry < end; entry += 1) {
      const at = INDEX.entries + entry * entryBytes;
      const key = node.bytes.subarray(at, at + keyLength);
      if (isKeyPlain && previousKey !== null && !isBefore(previousKey, key)) {
        lose(keysOutOfOrder(node.offset));
      }
      previousKey = key;
      number += 1;
      const address = node.bytes.subarray(at + keyLength, at + keyLength + ADDRESS_BYTES);
      const found = pages.record(address);
      if (found === null) {
        const damage = pages.whyAbsent(address);
        yield { number, key, offset: node.offset + at, bytes: NO_BYTES, damage };
      } else if (taken.add(found.offset)) {
        yield { number, key, ...found };
      } else {
        yield { number, key, ...found, damage: 'the index points at a record already read' };
      }
    }
  }
}
