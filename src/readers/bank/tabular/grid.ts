import { TieoutError } from '../../../core/errors.js';
import type { ContainerSettings, RecordStream } from '../../containers/container.js';
import { containerNamed, recogniseContainer } from '../../containers/index.js';
import type { SourceFile } from '../../source-file.js';
import { looksLikeText, type TextEncoding, textDecoder } from '../../text/encoding.js';
import { guessedEncoding, isGuessed, statementEncoding } from '../statement-text.js';
import { isKnownHeading } from './vocabulary.js';

export type Cells = readonly string[];

/** A table that came with no definition, as text. */
export interface Grid {
  readonly stream: RecordStream;
  readonly headings: Cells;
  /** The rows above the headings. */
  readonly preamble: readonly Cells[];
  readonly rows: readonly Cells[];
}

const ROWS_SEARCHED = 60;
const OTHER_CODE_PAGES = [
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'windows-1257',
  'shift_jis',
  'gbk',
];

/** Null for a file that is not text. Headings that we know tell code pages apart as letters cannot. */
export function tableEncoding(file: SourceFile, given: string | undefined): TextEncoding | null {
  const head = file.read(0, 4096);
  if (!looksLikeText(head)) return null;
  const found = statementEncoding(file, given);
  if (!isGuessed(found)) return found;
  const knownUnder = (name: string): number =>
    textDecoder(name)(head, 0, head.length)
      .split(/[,;\t|\r\n]/)
      .filter((cell) => /[^\p{ASCII}]/u.test(cell) && isKnownHeading(cell)).length;
  const better = (best: string, name: string): string =>
    knownUnder(name) > knownUnder(best) ? name : best;
  return guessedEncoding(OTHER_CODE_PAGES.reduce(better, found.name));
}

export async function readGrid(file: SourceFile, encoding: TextEncoding | null): Promise<Grid> {
  const type = encoding === null ? recogniseContainer(file)?.type : textContainer(file);
  if (type === undefined) throw notAStatement(file, 'it is neither text nor a spreadsheet');
  const open = async (header?: boolean, headings?: Cells): Promise<RecordStream> => {
    const settings: ContainerSettings & { header?: boolean | undefined } = { type, header };
    return containerNamed(type).open(file, settings, { encoding: encoding?.name, headings });
  };
  const bare = await open(false);
  if (bare.form !== 'cells') throw notAStatement(file, `it is ${bare.description}`);
  const top = cellsOf(bare, ROWS_SEARCHED);
  const known = top.map((cells) => cells.filter(isKnownHeading).length);
  const most = Math.max(0, ...known);
  const headingRow = most >= 2 ? known.indexOf(most) : -1;
  const stream = await open(
    undefined,
    top[headingRow]?.filter((cell) => cell !== ''),
  );
  return {
    stream,
    headings: stream.columns?.map((column) => column.name) ?? [],
    preamble: top.slice(0, Math.max(0, headingRow)),
    rows: cellsOf(stream, Number.POSITIVE_INFINITY),
  };
}

/** A bank's "spreadsheet" may be markup. Any other text is delimited, whatever else it resembles. */
function textContainer(file: SourceFile): string | undefined {
  const isMarkup = /^[\s\0\xef\xbb\xbf\xfe\xff]*</.test(file.read(0, 64).toString('latin1'));
  return isMarkup ? recogniseContainer(file)?.type : 'delimited';
}

function cellsOf(stream: RecordStream, most: number): Cells[] {
  const rows: Cells[] = [];
  for (const { cells = [], skip, damage } of stream.records()) {
    if ((skip ?? damage) !== undefined) continue;
    if (rows.push(cells.map((cell) => cell?.trim() ?? '')) >= most) break;
  }
  return rows;
}

export function notAStatement(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'needs-definition',
    `${file.name} is not BAI2, OFX, MT940 or camt.053, and ${cause}.`,
    'If it is a statement, name its columns with --definition, a file such as:\n' +
      '  fields:\n' +
      '    - { name: date, column: 1 }\n' +
      '    - { name: description, column: 2 }\n' +
      '    - { name: amount, column: 3 }   # or debit and credit',
  );
}
