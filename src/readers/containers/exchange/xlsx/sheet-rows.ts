import { LIMITS } from '../../../../core/limits.js';
import type { Span } from '../../container.js';
import type { Row } from '../../table.js';
import { numberCell, PLAIN_NUMBER } from '../number-format.js';
import { emptyRows, rowCells, type SheetCell, UNCALCULATED } from '../sheet.js';
import { damagedWorkbook, workbookTooLarge } from './refusals.js';
import type { Sheet, Workbook } from './workbook.js';
import { type Attributes, unescapeText, xmlSteps } from './xml-part.js';

/** A `<c>` element, as far as it has been read. */
interface OpenCell {
  readonly attributes: Attributes;
  value: string | null;
  hasFormula: boolean;
}

interface ReadRow {
  readonly number: number;
  readonly cells: (SheetCell | undefined)[];
}

export function* sheetRows(workbook: Workbook, sheet: Sheet): Generator<Row> {
  const ready: ReadRow[] = [];
  let row: ReadRow = { number: 0, cells: [] };
  let cell: OpenCell = { attributes: {}, value: null, hasFormula: false };
  const steps = xmlSteps(workbook.file, sheet.entry, LIMITS.unpackedBytes, {
    open(name, attributes, parent) {
      if (name === 'c') cell = { attributes, value: null, hasFormula: false };
      if (name !== 'row' || parent !== 'sheetData') return;
      row = { number: Number(attributes.r ?? row.number + 1), cells: [] };
    },
    close(name, text, parent) {
      if (name === 'v') cell.value = text;
      else if (name === 'f') cell.hasFormula = true;
      else if (name === 't' && parent !== 'rPh') cell.value = (cell.value ?? '') + text;
      else if (name === 'c' && parent === 'row') place(workbook, row, cell);
      else if (name === 'row' && parent === 'sheetData') ready.push(row);
    },
  });
  let last = 0;
  while (steps.next().done !== true) {
    for (const { number, cells } of ready.splice(0)) {
      if (!(number > last && number <= LIMITS.sheetRows)) {
        throw damagedWorkbook(workbook.file, `row ${number} of ${sheet.name} follows row ${last}`);
      }
      if (number > last + 1) yield* emptyRows(number - last - 1);
      last = number;
      yield rowOf(workbook, sheet, cells);
    }
  }
}

function place(workbook: Workbook, row: ReadRow, cell: OpenCell): void {
  const { r: reference } = cell.attributes;
  const column = reference === undefined ? row.cells.length : columnIndex(reference);
  if (column < 0 || column >= LIMITS.fieldsPerRecord || row.cells[column] !== undefined) {
    throw damagedWorkbook(workbook.file, `row ${row.number} has a misplaced cell`);
  }
  const value = cellOf(workbook, cell);
  // Cells that have only a colour often reach to the sheet's last column.
  if (value.text !== '' || reference === undefined) row.cells[column] = value;
}

/** 0 for `A7`, 27 for `AB7`. */
function columnIndex(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at += 1) {
    column = column * 26 + (reference.charCodeAt(at) & 31);
  }
  return column - 1;
}

function cellOf(workbook: Workbook, { attributes, value, hasFormula }: OpenCell): SheetCell {
  const { t: type = 'n', s: style = '0' } = attributes;
  if (value === null || (value === '' && type !== 'str')) {
    return hasFormula ? UNCALCULATED : { text: '' };
  }
  switch (type) {
    case 'n':
      return numberCell(
        value.trim(),
        workbook.formats[Number(style)] ?? PLAIN_NUMBER,
        workbook.system,
      );
    case 's': {
      const text = workbook.sharedTexts[Number(value)];
      if (text !== undefined) return { text };
      throw damagedWorkbook(workbook.file, `the text of cell ${attributes.r ?? ''} is missing`);
    }
    case 'b':
      return { text: String(value === '1' || value === 'true') };
    case 'd':
      return { text: value.replace(/T00:00(?::00(?:\.0+)?)?Z?$/, ''), kind: 'date' };
    default:
      return { text: unescapeText(value) };
  }
}

/** A packed row has no bytes of its own, so its values with tabs between stand for them. */
function rowOf(workbook: Workbook, sheet: Sheet, read: ReadRow['cells']): Row {
  const values = rowCells(read);
  let start = 0;
  const spans = values.cells.map((text): Span => {
    const span = { start, end: start + Buffer.byteLength(text) };
    start = span.end + 1;
    if (span.end <= LIMITS.recordBytes) return span;
    throw workbookTooLarge(workbook.file, `a row is over ${LIMITS.recordBytes} bytes long`);
  });
  const bytes = Buffer.from(values.cells.join('\t'));
  return { offset: sheet.entry.offset, bytes, spans, ...values };
}
