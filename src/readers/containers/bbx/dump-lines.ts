import type { SourceFile } from '../../source-file.js';
import type { TextEncoding } from '../../text/encoding.js';
import { textLines } from '../../text/lines.js';

const KEY_LINE = /^\s*Key Chain\s+(?<chain>\d+)\s*:\s*>(?<key>.*)<\s*$/i;
/** `ZIP$: 3(109,12) >28655-7865  <`. Without a template there is no name. */
const ITEM_LINE =
  /^\s*(?:(?<name>[A-Z][\w.]*)[$%]?(?:\[(?<element>\d+)\])?[$%]?\s*:\s*)?(?<field>[1-9]\d{0,3})(?:\(\s*(?<start>[1-9]\d{0,4})\s*,\s*(?<length>\d{1,5})\s*\))?[:\s]*>(?<value>.*)<\s*$/i;
const LIKE_AN_ITEM = /\d\(\d+,\d*|\s>|<\s*$|^\s*\w+\$:/;
/** `C:/OSAS611/sample/ARCUH - Customer File`. */
const TITLE_LINE = /[/\\](?<name>[\w.-]+) +- +\S/;
const TITLE_LINES_MAX = 20;

/** One printed value, and where it lay in its record. */
export interface DumpItem {
  readonly name: string | undefined;
  readonly isElement: boolean;
  /** Which of the record's pieces between line feeds, from 1. */
  readonly field: number;
  /** From 0, within the piece. */
  readonly offset: number;
  readonly length: number | undefined;
  readonly value: string;
}

export interface DumpEntry {
  readonly offset: number;
  readonly chain: number;
  readonly key: string;
  readonly items: DumpItem[];
  /** The offset of the first line that looked like a value and could not be read. */
  badLineAt?: number;
}

export function isKeyLine(line: string): boolean {
  return KEY_LINE.test(line);
}

/** The name of the data file that the report was printed from. */
export function dumpedFileName(file: SourceFile, encoding: TextEncoding): string | null {
  let count = 0;
  for (const { text } of textLines(file, encoding)) {
    count += 1;
    if (count > TITLE_LINES_MAX || isKeyLine(text)) break;
    const name = TITLE_LINE.exec(text)?.groups?.name;
    if (name !== undefined) return name;
  }
  return null;
}

/** Each key with the values under it. Page headings may come anywhere, and are passed over. */
export function* dumpEntries(
  file: SourceFile,
  encoding: TextEncoding,
  itemsMax: number,
): Generator<DumpEntry> {
  let entry: DumpEntry | undefined;
  for (const { offset, text } of textLines(file, encoding)) {
    const heading = KEY_LINE.exec(text)?.groups;
    if (heading !== undefined) {
      const [chain, key] = [Number(heading.chain), heading.key ?? ''];
      // A primary key is unique, so the same one again only heads the rest of its record.
      if (chain === 0 && entry?.chain === 0 && entry.key === key) continue;
      if (entry !== undefined) yield entry;
      entry = { offset, chain, key, items: [] };
    } else if (entry !== undefined) {
      const item = itemOf(text);
      if (item !== null && entry.items.length < itemsMax) entry.items.push(item);
      else if (LIKE_AN_ITEM.test(text)) entry.badLineAt ??= offset;
    }
  }
  if (entry !== undefined) yield entry;
}

function itemOf(line: string): DumpItem | null {
  const groups = ITEM_LINE.exec(line)?.groups;
  if (groups === undefined) return null;
  const { name, element, field, start = '1', value = '' } = groups;
  const length = groups.length === undefined ? undefined : Number(groups.length);
  // An editor or a printer driver may have put a tab for the blanks that pad a value.
  const hasTabs = /\t *$/.test(value);
  return {
    name,
    isElement: element !== undefined,
    field: Number(field),
    offset: Number(start) - 1,
    length,
    value: hasTabs ? value.trimEnd().padEnd(length ?? 0) : value,
  };
}
