import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import type { SourceFile } from '../../source-file.js';
import type { TextEncoding } from '../../text/encoding.js';
import { type TextLine, textLines } from '../../text/lines.js';
import type { Container, Span } from '../container.js';
import { type Row, tableShape } from '../table.js';
import { rowCells, type SheetCell } from './sheet.js';
import { storedNumber } from './stored-number.js';
import { headLines, openTextSheet, type RowSource } from './text-sheet.js';

const schema = z.strictObject({ type: z.literal('dif'), ...tableShape });
type Settings = z.output<typeof schema>;

/** A line such as `0,12.5`, and the word or quoted text beneath it. */
interface Item extends Span {
  /** Null for a line that should start an item, and does not. */
  readonly type: string | null;
  readonly number: string;
  readonly word: string;
}

interface Lookahead {
  peek(): TextLine | undefined;
  take(): TextLine | undefined;
}

const ITEM_START = /^\s*(-1|0|1)\s*,(.*)$/;
const WORD_VALUES: ReadonlyMap<string, string> = new Map([
  ['TRUE', 'true'],
  ['FALSE', 'false'],
  ['NA', '#N/A'],
  ['ERROR', '#ERROR'],
]);

const difRows: RowSource = (file, encoding, losses) => {
  // Excel writes a number as it is shown, so where one is "12,5", "1.234" may be over a thousand.
  let hasDecimalCommas = false;
  for (const { type, number } of dataItems(file, encoding, [])) {
    hasDecimalCommas ||= type === '0' && /\d,(?:\d\d?|\d{4,})(?!\d)/.test(number);
  }
  return () => tuples(file, encoding, hasDecimalCommas, losses);
};

/** The Data Interchange Format of VisiCalc and its successors. */
export const dif: Container<Settings> = {
  type: 'dif',
  schema,
  recognises(head) {
    const [topic, version = ''] = headLines(head);
    return topic === 'TABLE' && /^0\s*,\s*1$/.test(version);
  },
  open: (file, settings, options) =>
    openTextSheet({ title: 'DIF', rows: difRows }, file, settings, options),
};

function* tuples(
  file: SourceFile,
  encoding: TextEncoding,
  hasDecimalCommas: boolean,
  losses: Set<string>,
): Generator<Row> {
  const labels: SheetCell[] = [];
  let items: Item[] = [];
  let hasBegun = false;
  for (const item of dataItems(file, encoding, labels)) {
    if (labels.length > 0) {
      yield { offset: 0, bytes: Buffer.alloc(0), spans: [], ...rowCells(labels.splice(0)) };
    }
    if (item.type !== '-1') {
      if (items.push(item) > LIMITS.fieldsPerRecord) throw badDif(file, 'a row never ends');
      continue;
    }
    // An empty row is still a row to `skipRows`.
    if (hasBegun || items.length > 0) yield rowOf(file, items, hasDecimalCommas);
    hasBegun = true;
    items = [];
    if (item.word === 'EOD') return;
  }
  losses.add('it ends without EOD, so rows may be missing');
  if (items.length > 0) yield { ...rowOf(file, items, false), damage: 'the file ends inside it' };
}

function rowOf(file: SourceFile, items: readonly Item[], hasDecimalCommas: boolean): Row {
  const offset = items[0]?.start ?? 0;
  const length = (items.at(-1)?.end ?? offset) - offset;
  const cells = items.map((item) => cellOf(item, hasDecimalCommas));
  const row = {
    offset,
    bytes: file.read(offset, Math.min(length, LIMITS.recordBytes)),
    spans: items.map(({ start, end }) => ({ start: start - offset, end: end - offset })),
    ...rowCells(cells),
  };
  const bad = cells.indexOf(undefined);
  return bad < 0 ? row : { ...row, damage: `its value ${bad + 1} is not written as DIF has it` };
}

function cellOf({ type, number, word }: Item, hasDecimalCommas: boolean): SheetCell | undefined {
  if (type === '1') return { text: unquoted(word) };
  if (type !== '0') return undefined;
  const named = WORD_VALUES.get(word);
  if (named !== undefined) return { text: named };
  if (word !== 'V') return undefined;
  const isAsShown = /^0\d+$/.test(number) || (hasDecimalCommas && number.includes('.'));
  const text = isAsShown ? null : storedNumber(number);
  return text === null ? { text: number } : { text, kind: 'number' };
}

/** `="0100"` is how some programs keep Excel from taking text for a number. */
function unquoted(word: string): string {
  const text = /^".*"$/s.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word;
  return /^="(.*)"$/.exec(text)?.[1] ?? text;
}

/** Reads the header, whose column `labels` it fills in, and gives the items that follow. */
function* dataItems(
  file: SourceFile,
  encoding: TextEncoding,
  labels: SheetCell[],
): Generator<Item> {
  const lines = lookahead(textLines(file, encoding));
  for (let topic = ''; topic !== 'DATA'; ) {
    const line = lines.take();
    if (line === undefined) throw badDif(file, 'it has no DATA section');
    topic = line.text.trim();
    if (topic !== 'LABEL' && topic !== 'DATA') continue;
    const column = Number.parseInt(lines.take()?.text ?? '', 10);
    const text = unquoted(lines.take()?.text.trim() ?? '');
    const isLabel = topic === 'LABEL' && column >= 1 && column <= LIMITS.fieldsPerRecord;
    if (isLabel) labels[column - 1] ??= { text };
  }
  for (let line = lines.take(); line !== undefined; line = lines.take()) {
    if (line.text.trim() !== '') yield itemAt(line, lines);
  }
}

function itemAt(first: TextLine, lines: Lookahead): Item {
  const [, type = null, number = ''] = ITEM_START.exec(first.text) ?? [];
  let last = (type === null ? undefined : lines.take()) ?? first;
  let word = last === first ? '' : last.text.trimStart();
  const isQuoted = type === '1' && word.startsWith('"');
  // Not every program doubles a quote inside text, so the next line tells where text ends.
  let isClosed = endsQuote(word.slice(1));
  while (isQuoted && word.length < LIMITS.recordBytes && continuesText(lines.peek(), isClosed)) {
    last = lines.take() ?? last;
    word += `\n${last.text}`;
    isClosed = endsQuote(last.text);
  }
  return {
    type: isQuoted && !isClosed ? null : type,
    number: number.trim(),
    word: word.trim(),
    start: first.offset,
    end: last.offset + last.bytes.length,
  };
}

function endsQuote(text: string): boolean {
  return text.trimEnd().endsWith('"');
}

function continuesText(line: TextLine | undefined, isClosed: boolean): boolean {
  if (line === undefined) return false;
  if (!isClosed) return !/^-?1,0$/.test(line.text);
  return line.text.trim() !== '' && !ITEM_START.test(line.text);
}

function lookahead(lines: Iterator<TextLine, undefined>): Lookahead {
  let coming = lines.next().value;
  return {
    peek: () => coming,
    take() {
      const taken = coming;
      coming = lines.next().value;
      return taken;
    },
  };
}

function badDif(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-dif',
    `${file.name} cannot be read as DIF: ${cause}.`,
    'Export it again, and check that the copy is whole.',
  );
}
