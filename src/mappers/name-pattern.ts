import { fullYear } from '../core/calendar-date.js';

/** What a file's name says of its contents. */
export interface NameParts {
  readonly company: string | null;
  /** -1 for last year's, whichever that is. */
  readonly year: number | null;
}

const PIECE = /\{company(?::\d+-\d+)?\}|\{[^}]*\}|\*\*|[\s\S]/g;
const WILDCARDS: Readonly<Record<string, string>> = {
  '**': '.*',
  '*': '[^/]*',
  '?': '[^/]',
  ' ': '[ _-]?',
  '{company}': '(?<company>[^./]+)',
  '{year}': '(?<year>\\d{4}|\\d\\d)',
  '{last-year}': '(?<lastYear>LY)',
  '{table}': '(?:csv|tsv|tab|txt|psv|xlsx|xlsm|xls|ods|dbf|dif|slk|sylk)',
};

/** Matches the last parts of a path, without regard to case. */
export function nameMatcher(pattern: string): (path: string) => NameParts | null {
  const source = pattern.replace(PIECE, sourceOf);
  const expression = new RegExp(`(?:^|/)${source}$`, 'i');
  return (path) => {
    const match = expression.exec(path);
    if (match === null) return null;
    const { company, year, lastYear } = match.groups ?? {};
    const fourDigits = year?.length === 2 ? fullYear(Number(year)) : Number(year);
    const named = year === undefined ? null : fourDigits;
    return {
      company: company?.toUpperCase() ?? null,
      year: lastYear === undefined ? named : -1,
    };
  };
}

function sourceOf(piece: string): string {
  if (Object.hasOwn(WILDCARDS, piece)) return WILDCARDS[piece] ?? '';
  const lengths = /^\{company:(\d+)-(\d+)\}$/.exec(piece);
  if (lengths !== null) return `(?<company>[A-Z0-9]{${lengths[1]},${lengths[2]}})`;
  if (piece.length === 1) return escaped(piece);
  return `(?:${piece.slice(1, -1).split(',').map(escaped).join('|')})`;
}

function escaped(text: string): string {
  return text.replace(/[^\w]/g, '\\$&');
}
