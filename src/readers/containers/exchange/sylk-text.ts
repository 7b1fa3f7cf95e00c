import { textDecoder } from '../../text/encoding.js';

const ESCAPE = '\x1b';
/** After `ESC N`, as in ISO 6937: an accent for the letter that follows, or a whole character. */
const ACCENTS: Readonly<Record<string, string>> = {
  A: '\u0300',
  B: '\u0301',
  C: '\u0302',
  D: '\u0303',
  H: '\u0308',
  J: '\u030a',
  K: '\u0327',
  O: '\u030c',
};
const CHARACTER_CODES = '!"#%\'(+0123567;<=>?RSabcijklqsyz{|';
const CHARACTERS = '¡¢£¥§¤«°±²³µ¶·»¼½¾¿®©ÆÐªØŒºÞæðøœßþ';
const decodeWindows = textDecoder('windows-1252');

/** The fields of a line, whose letter names each. A doubled semicolon is a plain one. */
export function sylkFields(line: string): string[] {
  const fields: string[] = [];
  let field = '';
  for (let at = 0; at < line.length; at += 1) {
    const character = line[at];
    if (character === ';' && line[at + 1] !== ';') {
      fields.push(field);
      field = '';
    } else if (character === ESCAPE && isEscapedSemicolon(line, at)) {
      field += line.slice(at, at + 3);
      at += 2;
    } else {
      field += character;
      if (character === ';') at += 1;
    }
  }
  return [...fields, field];
}

function isEscapedSemicolon(line: string, at: number): boolean {
  return line[at + 2] === ';' && line[at + 3] !== ';';
}

/** Text with its escapes, for line breaks and accented letters, undone. */
export function sylkText(written: string): string {
  const [plain = '', ...escaped] = written.split(ESCAPE);
  return plain + escaped.map(unescapeStart).join('');
}

function unescapeStart(text: string): string {
  const [first = '', second = '', third = ''] = text;
  if (/^[ -/][0-?]/.test(text)) {
    const byte = ((first.charCodeAt(0) & 0x0f) << 4) | (second.charCodeAt(0) & 0x0f);
    return decodeWindows(Buffer.from([byte]), 0, 1) + text.slice(2);
  }
  if (first !== 'N' || second === '') return ESCAPE + text;
  const accent = ACCENTS[second];
  if (accent !== undefined) return (third + accent).normalize('NFC') + text.slice(3);
  const character = CHARACTERS[CHARACTER_CODES.indexOf(second)];
  return character === undefined ? ESCAPE + text : character + text.slice(2);
}
