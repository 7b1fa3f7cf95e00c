import { Zip, ZipDeflate } from 'fflate';
import type { Table, TableRow } from '../../core/table.js';
import { OutputFile } from '../text-file.js';
import { sheetPart, workbookParts } from './parts.js';
import { escapedXml, sheetXml } from './sheet.js';

/** Excel's limit, less the headings. */
export const SHEET_ROWS_MAX: number = 1_048_575;
const PIECE_CHARACTERS = 1 << 18;
/** Any fixed time, so that the same books give the same bytes. */
const MODIFIED = '2000-01-01T12:00:00';

/**
 * Streams tables into a workbook; the spreadsheet libraries hold every cell in memory. A table with
 * more rows than a sheet goes on in `Name 2`. Gives the sheets of each table.
 */
export function writeWorkbook(
  path: string,
  tables: Iterable<readonly [name: string, table: Table]>,
  rowsPerSheet: number = SHEET_ROWS_MAX,
): Map<string, string[]> {
  const file = new OutputFile(path);
  try {
    const zip = new Zip((error, bytes) => {
      if (error) throw error;
      file.write(bytes);
    });
    const sheets = new Map<string, string[]>();
    let count = 0;
    for (const [name, table] of tables) {
      const own: string[] = [];
      for (const rows of runsOf(table, rowsPerSheet)) {
        own.push(own.length === 0 ? name : `${name} ${own.length + 1}`);
        addPart(zip, sheetPart(count), sheetXml(table.columns, rows));
        count += 1;
      }
      sheets.set(name, own);
    }
    const parts = workbookParts([...sheets.values()].flat().map(escapedXml));
    for (const [part, xml] of Object.entries(parts)) addPart(zip, part, [xml]);
    zip.end();
    return sheets;
  } finally {
    file.close();
  }
}

/** At least one run. Each must be read to its end before the next is asked for. */
function* runsOf(table: Table, most: number): Generator<Iterable<TableRow>> {
  function* all(): Generator<TableRow> {
    yield* table.rows();
    if (table.totals !== undefined) yield table.totals;
  }
  const rows = all();
  let next = rows.next();
  function* run(): Generator<TableRow> {
    for (let count = 0; !next.done && count < most; count += 1) {
      yield next.value;
      next = rows.next();
    }
  }
  try {
    do yield run();
    while (!next.done);
  } finally {
    rows.return(undefined);
  }
}

function addPart(zip: Zip, name: string, pieces: Iterable<string>): void {
  const part = Object.assign(new ZipDeflate(name, { level: 1 }), { mtime: MODIFIED });
  zip.add(part);
  let pending = '';
  for (const piece of pieces) {
    pending += piece;
    if (pending.length < PIECE_CHARACTERS) continue;
    part.push(Buffer.from(pending));
    pending = '';
  }
  part.push(Buffer.from(pending), true);
}
