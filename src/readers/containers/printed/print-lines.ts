import type { SourceFile } from '../../source-file.js';
import { encodeText, type TextEncoding } from '../../text/encoding.js';
import { type TextLine, textLines } from '../../text/lines.js';

/** A line as it looked on paper. */
export interface PrintLine {
  readonly text: string;
  /** From 1, as a text editor counts. */
  readonly number: number;
  readonly offset: number;
  readonly endOffset: number;
  /** Where in the file the characters from `start` up to `end` lie. */
  locate(start: number, end: number): readonly [number, number];
}

const ESCAPE = String.raw`\x1b`;
const PRINTER_CODES = new RegExp(
  [
    // HP's PCL, then ANSI, then Epson's and IBM's with a list, one argument or none.
    String.raw`${ESCAPE}[%&()*][a-z]?(?:[-+]?[\d.]+[a-z])*[-+]?[\d.]*[A-Z@]`,
    String.raw`${ESCAPE}\[[0-?]*[ -/]*[@-~]`,
    String.raw`${ESCAPE}[BD][^\0]{0,32}\0`,
    String.raw`${ESCAPE}C\0.`,
    `${ESCAPE}[-!+3ACIJNQRSUWajklpqrstwx].`,
    `${ESCAPE}.?`,
    // A character that the next one is struck over, for bold or underline.
    String.raw`[^\x08]\x08`,
    String.raw`[\0-\x08\x0b\x0e-\x1f\x7f]`,
  ].join('|'),
  'gs',
);
const CONTROL = /[^\t\P{Cc}]/u;
const FORM_FEED = '\f';
/** Blank, ruled, or a word to the printer. */
const SAYS_NOTHING = /^(?:[\s=_*─═-]*$|@PJL)/;

/** The lines that say something, without printer codes or the second strike of a bold line. */
export function* printLines(file: SourceFile, encoding: TextEncoding): Generator<PrintLine> {
  const endsWithFeeds = file.read(0, 1 << 16).includes(0x0a);
  const unitBytes = encodeText('\r', encoding.name).length;
  let number = 0;
  let before: TextLine | null = null;
  for (const line of textLines(file, encoding)) {
    const isStruckOver =
      endsWithFeeds &&
      before?.text.trimEnd() === line.text.trimEnd() &&
      line.offset === before.offset + before.bytes.length + unitBytes &&
      file.read(line.offset - unitBytes, unitBytes).includes(0x0d);
    before = line;
    if (isStruckOver) continue;
    number += 1;
    for (const printed of onPaper(line, number, encoding.name)) {
      if (!SAYS_NOTHING.test(printed.text)) yield printed;
    }
  }
}

function* onPaper(line: TextLine, number: number, encoding: string): Generator<PrintLine> {
  const { text, bytes, offset } = line;
  const byteAt = (index: number): number =>
    offset +
    (bytes.length === text.length ? index : encodeText(text.slice(0, index), encoding).length);
  if (!CONTROL.test(text)) {
    const locate: PrintLine['locate'] = (start, end) => [byteAt(start), byteAt(end)];
    yield { text, number, offset, endOffset: offset + bytes.length, locate };
    return;
  }
  for (const places of printedPlaces(text)) {
    const locate: PrintLine['locate'] = (start, end) => [
      byteAt(places[start] ?? 0),
      byteAt((places[end - 1] ?? 0) + 1),
    ];
    const [first, last] = locate(0, places.length);
    const printed = places.map((place) => text[place]).join('');
    yield { text: printed, number, offset: first, endOffset: last, locate };
  }
}

/** The places of the characters that print. A form feed starts another line. */
function printedPlaces(text: string): number[][] {
  const blanked = text.replace(PRINTER_CODES, (code) => '\0'.repeat(code.length));
  const lines: number[][] = [[]];
  for (let place = 0; place < blanked.length; place += 1) {
    if (blanked[place] === FORM_FEED) lines.push([]);
    else if (blanked[place] !== '\0') lines.at(-1)?.push(place);
  }
  return lines.filter((places) => places.length > 0);
}
