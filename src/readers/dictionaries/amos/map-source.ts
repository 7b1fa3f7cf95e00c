import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';

/** One MAP statement, with the deeper ones below it. */
export interface MapVariable {
  readonly name: string;
  readonly level: number;
  readonly lineNumber: number;
  readonly dimensions: readonly number[];
  readonly type: string | null;
  readonly size: number | null;
  /** The variable that it overlays. */
  readonly origin: string | null;
  readonly members: MapVariable[];
}

export interface MapSource {
  readonly variables: readonly MapVariable[];
  /** From a SCALE statement: floats hold their value times ten to this power. */
  readonly scale: number;
}

const LEVEL_MAX = 16;
const NAME = String.raw`[A-Z][\w'$%.]*`;
const MAP_START = /^[ \t]*(?:\d+[ \t]+)?MAP ?\d{1,2}[ \t]+[A-Z]/im;
const MAP_STATEMENT = new RegExp(
  String.raw`^MAP ?(\d+)\s+(${NAME})\s*(?:\(([^)]*)\))?\s*([,@].*)?$`,
  'i',
);
const ORIGIN = new RegExp(String.raw`,?\s*@\s*(${NAME})$`, 'i');
const DEFINE = new RegExp(String.raw`^DEFINE\s+(${NAME})\s*[=,]\s*(.+)$`, 'i');

export function looksLikeMapSource(text: string): boolean {
  // A YAML layout may quote a MAP statement in its description.
  return MAP_START.test(text) && !/^(?:fields|container|types):/m.test(text);
}

export function mapError(path: string, lineNumber: number, cause: string): TieoutError {
  return new TieoutError(
    'bad-map',
    `${path} line ${lineNumber}: ${cause}.`,
    'Each statement is like MAP2 NAME,S,30 or MAP2 SALES(12),F,6; see docs/formats/amos.md.',
  );
}

/** The MAP statements of an AlphaBASIC source. Its other statements are passed over. */
export function parseMapSource(text: string, path: string): MapSource {
  const variables: MapVariable[] = [];
  const open: MapVariable[] = [];
  const constants = new Map<string, number>();
  let scale = 0;
  let includeLine: number | null = null;
  for (const [statement, lineNumber] of statementsOf(text)) {
    const fail = (cause: string): TieoutError => mapError(path, lineNumber, cause);
    const [, constant, meaning = ''] = DEFINE.exec(statement) ?? [];
    const defined = constant === undefined ? null : evaluate(meaning, constants);
    if (constant !== undefined && defined !== null) constants.set(constant.toUpperCase(), defined);
    if (/^SCALE\s+-?\d+$/i.test(statement)) {
      scale = Number(statement.slice('SCALE'.length));
      if (scale < 0 || scale > 30) throw fail('a SCALE is from 0 to 30');
    }
    if (/^\+\+INCLUDE/i.test(statement)) includeLine = lineNumber;
    if (!/^MAP ?\d+(?:\s|$)/i.test(statement)) continue;
    const variable = { ...parseStatement(statement, constants, fail), lineNumber, members: [] };
    if (includeLine !== null && variable.level > 1 && open.length > 0) {
      throw mapError(path, includeLine, 'a record has an ++INCLUDE in it; paste that file there');
    }
    includeLine = null;
    while ((open.at(-1)?.level ?? 0) >= variable.level) open.pop();
    (open.at(-1)?.members ?? variables).push(variable);
    open.push(variable);
  }
  return { variables, scale };
}

/** Without comments, line numbers or quoted text, and with continued lines joined. */
function* statementsOf(text: string): Generator<readonly [string, number]> {
  let [statement, start] = ['', 1];
  for (const [index, line] of text.split(/\r\n|\r|\n/).entries()) {
    const code = line.replace(/"[^"]*"|!.*/g, (found) => (found[0] === '"' ? '""' : '')).trim();
    if (statement === '') start = index + 1;
    statement += code.endsWith('&') ? code.slice(0, -1) : code;
    if (code.endsWith('&')) continue;
    yield [
      statement
        .replace(/^\d+\s+/, '')
        .replace(/\s:?\s?REM\s.*/i, '')
        .trim(),
      start,
    ];
    statement = '';
  }
}

function parseStatement(
  statement: string,
  constants: ReadonlyMap<string, number>,
  fail: (cause: string) => TieoutError,
): Omit<MapVariable, 'lineNumber' | 'members'> {
  const [, levelText, name, dimensions, rest = ''] = MAP_STATEMENT.exec(statement) ?? [];
  if (name === undefined) throw fail(`cannot read "${statement.slice(0, 60)}"`);
  const level = Number(levelText);
  if (level < 1 || level > LEVEL_MAX) throw fail(`a level is from 1 to ${LEVEL_MAX}`);
  const whole = (expression: string, least: number): number => {
    const value = evaluate(expression, constants);
    if (value !== null && value >= least && value <= LIMITS.recordBytes) return value;
    throw fail(`"${expression.trim()}" is not a size that ${name} can have`);
  };
  const [, type = '', size = ''] = rest.replace(ORIGIN, '').split(',');
  return {
    name,
    level,
    dimensions: dimensions?.split(',').map((each) => whole(each, 1)) ?? [],
    type: type.trim().toUpperCase() || null,
    size: size.trim() === '' ? null : whole(size, 0),
    origin: ORIGIN.exec(rest)?.[1] ?? null,
  };
}

/** Whole numbers and defined constants, with + and - and *. Null for anything else. */
function evaluate(expression: string, constants: ReadonlyMap<string, number>): number | null {
  let sum = 0;
  for (const term of expression.replace(/\s/g, '').split(/(?=[-+])/)) {
    let product = term.startsWith('-') ? -1 : 1;
    for (const factor of term.replace(/^[-+]/, '').split('*')) {
      const value = /^\d+$/.test(factor) ? Number(factor) : constants.get(factor.toUpperCase());
      if (value === undefined) return null;
      product *= value;
    }
    sum += product;
  }
  return sum;
}
