import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import type { KeyPlaces } from '../../containers/btrieve/keys.js';
import type { BtrieveSettings } from '../../containers/btrieve/open.js';
import type { Layout } from '../../layout.js';
import type { DescriptionFormat } from '../dictionary.js';
import { DOS_ENCODING, extentOf, groupBy, stemOf, type Table } from './table.js';
import { type TasField, tasStorage, tasTable } from './tas-fields.js';

/** One file descriptor of the report that Advanced Accounting prints with FL-G. */
export interface PrintedDescriptor extends Table {
  readonly keys: readonly KeyPlaces[];
  /** The files that use it, without their extensions. */
  readonly files: readonly string[];
}

interface Printout {
  readonly fields: TasField[];
  readonly segments: { readonly key: string; readonly field: string }[];
  readonly files: { readonly name: string; readonly size: number }[];
  section: 'fields' | 'keys' | 'files';
}

const LINE_LENGTH_MAX = 300;
/** Name and description; then type, size, decimals, offset from 1, elements, upper case. */
const FIELD_LINE = /^([A-Z][\w.$#]*) (?:(.*) )?([A-Z]) (\d+) (\d+) (\d+) (\d+) [YN]$/;
/** The key's name and number, on its first line at least; then a segment's field and flags. */
const KEY_LINE = /^(?:(?:\S+ )?(\d+) )?(?:- )?([A-Z][\w.$#]*) [YN] [AD](?: [YN]){0,3}$/;
/** Name, extension and record size. */
const FILE_LINE = /^([\w$#~-]{1,8}) \S{1,3} (\d+)(?: |$)/;
const KEYS_HEADING = /^Key Info\b/i;
const FILES_HEADING = /^Files that use this/i;
const TITLE = /File\s+Descriptor\s+Print-?Out|Files\s+that\s+use\s+this\s+File\s+Descriptor/i;

/** Each line with single spaces, whatever the printer driver or an editor made of the columns. */
function linesOf(text: string): string[] {
  return text
    .split(/[\n\f]/)
    .map((line) => line.replace(/[\s\p{Cc}|│]+/gu, ' ').trim())
    .filter((line) => line !== '' && line.length <= LINE_LENGTH_MAX);
}

export function mentionsDescriptors(text: string): boolean {
  return TITLE.test(text);
}

export function looksLikeDescriptorReport(text: string): boolean {
  return mentionsDescriptors(text) && linesOf(text).some((line) => FIELD_LINE.test(line));
}

export function parseDescriptorReport(text: string): PrintedDescriptor[] {
  const printouts: Printout[] = [];
  for (const line of linesOf(text)) {
    const field = fieldOf(line);
    if (field !== null && printouts.at(-1)?.section !== 'fields') {
      printouts.push({ fields: [], segments: [], files: [], section: 'fields' });
    }
    const printout = printouts.at(-1);
    if (printout === undefined) continue;
    if (field !== null) printout.fields.push(field);
    else if (KEYS_HEADING.test(line)) printout.section = 'keys';
    else if (FILES_HEADING.test(line)) printout.section = 'files';
    else addKeyOrFile(printout, line);
  }
  return printouts.map(descriptorOf);
}

function fieldOf(line: string): TasField | null {
  const match = FIELD_LINE.exec(line);
  if (match === null) return null;
  const [, name = '', description = '', type = '', ...numbers] = match;
  const [size = 0, decimals = 0, position = 0, elements = 0] = numbers.map(Number);
  return { name, description, type, size, decimals, offset: position - 1, elements };
}

function addKeyOrFile({ section, segments, files }: Printout, line: string): void {
  if (section === 'keys') {
    const [, key = segments.at(-1)?.key ?? '', field] = KEY_LINE.exec(line) ?? [];
    if (field !== undefined) segments.push({ key, field });
  } else if (section === 'files') {
    const [, name, size] = FILE_LINE.exec(line) ?? [];
    // A page heading can look like a file, but TAS prints its names in capitals.
    if (name !== undefined && name === name.toUpperCase()) files.push({ name, size: Number(size) });
  }
}

function descriptorOf({ fields, segments, files }: Printout): PrintedDescriptor {
  const table = tasTable(files[0]?.name ?? fields[0]?.name ?? '', fields);
  const byName = new Map(fields.map((field) => [field.name, field]));
  const placeOf = (name: string): KeyPlaces => {
    const field = byName.get(name);
    const storage = field && tasStorage(field.type, field.size, field.decimals);
    return field && storage ? [{ offset: field.offset, length: storage.length }] : [];
  };
  const keys = [...groupBy(segments, ({ key }) => key).values()].map((key) =>
    key.flatMap(({ field }) => placeOf(field)),
  );
  const length = extentOf(table.fields);
  const otherSize = files.find(({ size }) => size !== length);
  const unlisted = segments.find(({ field }) => !byName.has(field));
  return {
    ...table,
    keys,
    files: files.map(({ name }) => name),
    fault:
      table.fault ??
      (otherSize && `its fields take up ${length} bytes, and its records ${otherSize.size}`) ??
      (unlisted && `a key is made of ${unlisted.field}, which is not among its fields`),
  };
}

function layoutFromReport(text: string, path: string, dataPath?: string): Layout {
  const all = parseDescriptorReport(text);
  const stem = stemOf(dataPath ?? '');
  const chosen = all.length === 1 ? all[0] : all.find(({ files }) => files.includes(stem));
  if (chosen === undefined) {
    const files = listOf([...new Set(all.flatMap((each) => each.files))]);
    throw new TieoutError(
      'bad-descriptor-report',
      `${path} describes ${files}${stem === '' ? '' : `, and not ${stem}`}.`,
      'Print the one file descriptor that you need, or put the report beside the data files.',
    );
  }
  if (chosen.fault !== undefined) {
    throw new TieoutError(
      'bad-descriptor-report',
      `${path}: the descriptor of ${chosen.name} does not add up: ${chosen.fault}.`,
      'A line is probably missing or damaged. Print the report to disk again with FL-G.',
    );
  }
  return {
    title: chosen.name,
    evidence: 'dictionary',
    basis: "the site's printed file descriptor",
    container: btrieveWith(chosen.keys),
    recordLength: extentOf(chosen.fields),
    encoding: DOS_ENCODING,
    fields: [...chosen.fields],
  };
}

function btrieveWith(keys: readonly KeyPlaces[]): BtrieveSettings {
  return { type: 'btrieve', keys: [...keys] };
}

export const descriptorReport: DescriptionFormat = {
  recognises: looksLikeDescriptorReport,
  parse: layoutFromReport,
};
