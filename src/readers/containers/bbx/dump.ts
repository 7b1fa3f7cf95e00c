import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { withDistinctNames } from '../../dictionaries/bbx-template.js';
import { FILLER_FIELD, type Field } from '../../fields/field.js';
import type { SourceFile } from '../../source-file.js';
import { detectEncoding, encodeText, looksLikeText, textDecoder } from '../../text/encoding.js';
import type { Container, RawRecord } from '../container.js';
import { type DumpEntry, type DumpItem, dumpEntries, isKeyLine } from './dump-lines.js';

const LINE_FEED = 10;
/** The report counts in characters, so a record is rebuilt in a code page of one byte to each. */
const ONE_BYTE_ENCODING = 'windows-1252';

const schema = z.strictObject({ type: z.literal('bbx-dump') });

/**
 * OSAS's View File Contents report, printed to a file. Each record is rebuilt as the data file
 * holds it, so that whatever layout fits the data file fits its dump.
 */
export const bbxDump: Container<z.output<typeof schema>> = {
  type: 'bbx-dump',
  schema,
  recognises: isDump,
  open(file, settings, options) {
    const encoding = detectEncoding(file, options.encoding);
    const entries = (): Iterable<DumpEntry> => dumpEntries(file, encoding, LIMITS.fieldsPerRecord);
    const [first] = entries();
    if (first === undefined || first.items.length === 0) throw noValues(file);
    const recordEncoding = encoding.name.startsWith('utf-') ? ONE_BYTE_ENCODING : encoding.name;
    const isNamed = first.items.every((item) => item.name !== undefined);
    const notes = [
      'is a printed report, which cannot show whether it covers every key of its file',
    ];
    return {
      description: 'OSAS View File Contents report',
      form: 'bytes',
      settings,
      encoding: recordEncoding,
      ownFields: isNamed ? namedFields(first.items) : undefined,
      notes: new Set(encoding.note === undefined ? notes : [...notes, encoding.note]),
      losses: new Set(),
      records: () => rebuiltRecords(entries(), first, recordEncoding),
    };
  },
};

export function isDump(head: Buffer): boolean {
  if (!looksLikeText(head)) return false;
  // Dropping the zeros and any byte-order mark makes the headings of UTF-16 text readable too.
  const text = head.toString('latin1').replaceAll('\0', '');
  const lines = text.replace(/^[\x80-\xff]{2,3}/, '').split(/[\r\n]+/);
  return lines.some(isKeyLine);
}

function noValues(file: SourceFile): TieoutError {
  return new TieoutError(
    'no-values',
    `${file.name} does not list values under its keys, as a View File Contents report does.`,
    'Print the report again with both keys and data, and with "Use Template?" checked.',
  );
}

function* rebuiltRecords(
  entries: Iterable<DumpEntry>,
  first: DumpEntry,
  encoding: string,
): Generator<RawRecord> {
  const decode = textDecoder(encoding);
  let number = 0;
  for (const entry of entries) {
    number += 1;
    const { text, fault } = rebuild(entry.items);
    const bytes = encodeText(text, encoding);
    const key = entry.chain === 0 ? encodeText(entry.key, encoding) : undefined;
    const record = { number, offset: entry.offset, bytes, key };
    if (entry.chain !== first.chain) {
      yield { ...record, skip: 'listed again under another key chain' };
      continue;
    }
    const isEncoded = decode(bytes, 0, bytes.length) === text;
    const damage = listingFault(entry, first) ?? fault;
    if (damage !== null) yield { ...record, damage };
    else yield isEncoded ? record : { ...record, damage: `it has letters not in ${encoding}` };
  }
}

function listingFault(entry: DumpEntry, first: DumpEntry): string | null {
  if (entry.badLineAt !== undefined) return `the line at byte ${entry.badLineAt} cannot be read`;
  if (entry.items.length === 0) return 'no values are listed under its key';
  // Without a template, records may well differ in their number of fields.
  if (first.items[0]?.name === undefined) return null;
  const isSame =
    entry.items.length === first.items.length &&
    entry.items.every((item, index) => item.name === first.items[index]?.name);
  return isSame ? null : 'it does not list the same fields as the first record';
}

function rebuild(items: readonly DumpItem[]): { text: string; fault: string | null } {
  let text = '';
  let piece = '';
  let field = 1;
  for (const [index, item] of items.entries()) {
    if (item.field !== field || item.offset < piece.length || text.length > LIMITS.recordBytes) {
      const fault = `field ${field} is missing, or its values are out of place`;
      return { text: text + piece, fault };
    }
    piece = piece.padEnd(item.offset) + item.value;
    if (items[index + 1]?.field === field) continue;
    text += `${piece}\n`;
    piece = '';
    field += 1;
  }
  return { text, fault: null };
}

/** The report does not tell numbers from text, so every field is text. */
function namedFields(items: readonly DumpItem[]): Field[] {
  const fields: Field[] = [];
  let offset = 0;
  for (const [index, item] of items.entries()) {
    const name = item.name ?? FILLER_FIELD;
    const next = items[index + 1];
    if (item.offset > offset) fields.push({ name: FILLER_FIELD, length: item.offset - offset });
    const length = next?.field === item.field ? (item.length ?? item.value.length) : undefined;
    const terminator = length === undefined ? LINE_FEED : undefined;
    offset = length === undefined ? 0 : item.offset + length;
    const last = fields.at(-1);
    if (item.isElement && last?.count && last.name === name && last.length === length) {
      last.count += 1;
    } else {
      const size = length === undefined ? { terminator } : { length };
      fields.push({ name, ...size, ...(item.isElement && { count: 1 }) });
    }
  }
  return withDistinctNames(fields);
}
