import { z } from 'zod';
import { TieoutError } from '../../../../core/errors.js';
import { listOf, nameKey } from '../../../../core/words.js';
import type { Container } from '../../container.js';
import { tableShape } from '../../table.js';
import { sheetTable } from '../sheet.js';
import { isOldWorkbook } from './refusals.js';
import { sheetRows } from './sheet-rows.js';
import { readWorkbook, type Sheet, type Workbook } from './workbook.js';
import { ZIP_SIGNATURE } from './zip.js';

const schema = z.strictObject({
  type: z.literal('xlsx'),
  sheet: z
    .union([z.string(), z.int().min(1)])
    .optional()
    .describe('Its name, or its number from 1; found unless given.'),
  ...tableShape,
});
type Settings = z.output<typeof schema>;

const ROWS_SAMPLED = 60;

/** One sheet of an Excel workbook. Other kinds of workbook are recognised, to be refused by name. */
export const xlsx: Container<Settings> = {
  type: 'xlsx',
  schema,
  recognises: (head) => head.subarray(0, 4).equals(ZIP_SIGNATURE) || isOldWorkbook(head),
  open(file, settings, options) {
    const workbook = readWorkbook(file);
    const notes = new Set<string>();
    const sheet =
      settings.sheet === undefined
        ? likeliestSheet(workbook, options.headings ?? [], notes)
        : namedSheet(workbook, settings.sheet);
    const table = sheetTable(() => sheetRows(workbook, sheet), settings, options);
    for (const note of table.notes) notes.add(note);
    return {
      description: `Excel workbook, sheet "${sheet.name}"`,
      form: 'cells',
      settings: { ...settings, sheet: sheet.name, header: table.hasHeader },
      encoding: 'utf-8',
      columns: table.columns,
      notes,
      losses: new Set(),
      records: table.records,
    };
  },
};

/** A name comes before a number, since sheets are often named for years. */
function namedSheet(workbook: Workbook, wanted: string | number): Sheet {
  const { sheets } = workbook;
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === String(wanted).toLowerCase()) ??
    sheets.find(({ name }) => nameKey(name) === nameKey(String(wanted))) ??
    sheets[Number(wanted) - 1];
  if (sheet !== undefined) return sheet;
  throw new TieoutError(
    'no-such-sheet',
    `${workbook.file.name} has no sheet "${wanted}".`,
    `Its sheets are ${sheetNames(sheets)}.`,
  );
}

/** Of those that show and hold something, the first with the most of the expected headings. */
function likeliestSheet(
  workbook: Workbook,
  headings: readonly string[],
  notes: Set<string>,
): Sheet {
  const expected = new Set(headings.map(nameKey));
  const filled = workbook.sheets
    .map((sheet) => ({ sheet, matches: headingMatches(workbook, sheet, expected) }))
    .filter(({ matches }) => matches >= 0)
    .sort((left, right) => right.matches - left.matches)
    .map(({ sheet }) => sheet);
  const chosen = filled.find(({ isHidden }) => !isHidden) ?? filled[0] ?? namedSheet(workbook, 1);
  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0) {
    const choice = `"${chosen.name}" was read, and not ${sheetNames(others)}`;
    notes.add(`has several sheets: ${choice}; choose with --sheet or a layout's "sheet"`);
  }
  return chosen;
}

/** The most in any one of the first rows; -1 for an empty sheet. */
function headingMatches(workbook: Workbook, sheet: Sheet, expected: ReadonlySet<string>): number {
  let [most, seen] = [-1, 0];
  for (const { cells } of sheetRows(workbook, sheet)) {
    if (cells.length === 0) continue;
    most = Math.max(most, cells.filter((cell) => expected.has(nameKey(cell ?? ''))).length);
    seen += 1;
    if (seen >= ROWS_SAMPLED) break;
  }
  return most;
}

function sheetNames(sheets: readonly Sheet[]): string {
  return listOf(sheets.map(({ name }) => `"${name}"`));
}
