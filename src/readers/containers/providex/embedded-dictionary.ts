import { LIMITS } from '../../../core/limits.js';
import { withDistinctNames } from '../../dictionaries/bbx-template.js';
import { type Field, KEY_FIELD } from '../../fields/field.js';
import type { SourceFile } from '../../source-file.js';
import type { ProvidexHeader } from './header.js';
import { DICTIONARY_PAGE, readPage, slotStart, splitPointer } from './pages.js';

const ITEM_HEADER_BYTES = 10;
const END_OF_VARIABLE = 0xff;

interface Item {
  readonly next: number;
  readonly previous: number;
  readonly body: Buffer;
}

/** A field as the dictionary words it. */
interface Element {
  readonly name: string;
  readonly description: string;
  readonly type: string;
  readonly length: string;
  readonly occurs: string;
  readonly format: string;
}

/** Why the dictionary cannot be used. The records can still be read with a layout. */
class UnusableDictionary extends Error {}

/** The parts of the external key, then the data fields. Any doubt is added to `notes`. */
export function embeddedFields(
  file: SourceFile,
  header: ProvidexHeader,
  notes: string[],
): Field[] | undefined {
  if (header.dictionary === 0) return undefined;
  try {
    const table = itemAt(file, header, header.dictionary);
    const keyParts = keyFields(elementsFrom(file, header, table, 'previous'));
    const data = elementsFrom(file, header, table, 'next');
    if (data.some((element) => element.format !== 'D' || element.occurs !== '')) {
      notes.push('has arrays or fixed-width fields, which have not been tried on a real file');
    }
    const fields = [...keyParts, ...data.map((element) => dataField(element, header.separator))];
    return fields.length === 0 ? undefined : withDistinctNames(fields);
  } catch (error) {
    if (!(error instanceof UnusableDictionary)) throw error;
    notes.push(`has a dictionary that is not used, because ${error.message}; give a layout`);
    return undefined;
  }
}

function itemAt(file: SourceFile, header: ProvidexHeader, pointer: number): Item {
  const { pageOffset, slot } = splitPointer(pointer);
  const page = readPage(file, pageOffset, header.pageBytes, DICTIONARY_PAGE);
  const start = page === null ? null : slotStart(page, slot);
  const bytes = start === null ? undefined : page?.bytes.subarray(start);
  if (!bytes || bytes.length < ITEM_HEADER_BYTES || bytes.readUInt16BE(8) > bytes.length) {
    throw new UnusableDictionary(`it is broken at byte ${pageOffset}`);
  }
  return {
    next: bytes.readUInt32BE(0),
    previous: bytes.readUInt32BE(4),
    body: bytes.subarray(ITEM_HEADER_BYTES, bytes.readUInt16BE(8)),
  };
}

function elementsFrom(
  file: SourceFile,
  header: ProvidexHeader,
  table: Item,
  link: 'next' | 'previous',
): Element[] {
  const elements: Element[] = [];
  const visited = new Set([header.dictionary]);
  for (let pointer = table[link]; pointer !== 0; ) {
    if (visited.has(pointer) || visited.size > LIMITS.fieldsPerRecord) {
      throw new UnusableDictionary('its chain of fields loops');
    }
    visited.add(pointer);
    const item = itemAt(file, header, pointer);
    const [variable = '', ...strings] = stringsOf(item.body);
    // The other items name keys.
    if (variable.charCodeAt(variable.length - 1) === END_OF_VARIABLE) {
      const [name = '', description = '', type = '', length = '', occurs = '', format = ''] =
        strings;
      elements.push({ name, description, type, length, occurs, format });
    }
    pointer = item[link];
  }
  return elements;
}

function stringsOf(body: Buffer): string[] {
  const strings: string[] = [];
  for (let at = 0; at < body.length; at += 1 + body.readUInt8(at)) {
    strings.push(body.toString('latin1', at + 1, at + 1 + body.readUInt8(at)));
  }
  return strings;
}

function keyFields(elements: readonly Element[]): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (const element of elements) {
    const length = widthOf(element);
    fields.push({ ...meaningOf(element), within: KEY_FIELD, offset, length });
    offset += length;
  }
  return fields;
}

function dataField(element: Element, separator: number): Field {
  const field = { ...meaningOf(element), ...countOf(element) };
  if (element.format === 'D') return { ...field, terminator: separator };
  // Whether a fixed-width number keeps its decimal point is not known.
  if (element.format === 'F' && element.type === 'S') return { ...field, length: widthOf(element) };
  throw new UnusableDictionary(`${element.name} has the unknown format "${element.format}"`);
}

function meaningOf({ name, description, type }: Element): Field {
  if (name === '' || (type !== 'S' && type !== 'N')) {
    throw new UnusableDictionary(`the field "${name}" has no name or no known type`);
  }
  return { name, type: type === 'N' ? 'number' : 'text', ...(description && { description }) };
}

/** `8.2` is eight characters, two of them decimals. */
function widthOf({ name, length }: Element): number {
  const width = Number.parseInt(length, 10);
  if (width > 0 && width <= LIMITS.recordBytes) return width;
  throw new UnusableDictionary(`${name} has the length "${length}"`);
}

/** `12`, or the bounds `0:12`. */
function countOf({ name, occurs }: Element): Pick<Field, 'count'> {
  if (occurs === '') return {};
  const [, least = '1', most] = /^(?:(\d+):)?(\d+)$/.exec(occurs) ?? [];
  const count = Number(most) - Number(least) + 1;
  if (count >= 1 && count <= LIMITS.fieldsPerRecord) return { count };
  throw new UnusableDictionary(`${name} occurs "${occurs}" times`);
}
