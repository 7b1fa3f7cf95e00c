import { LIMITS } from '../../core/limits.js';

export type Formula =
  | { readonly is: 'number' | 'text'; readonly value: string }
  | { readonly is: 'name'; readonly name: string; readonly index: Formula | null }
  | { readonly is: 'call'; readonly name: string; readonly args: readonly Formula[] };

/** A formula that makes no sense. Whoever knows where it was written says so. */
export class FormulaError extends Error {}

interface Token {
  readonly is: 'number' | 'text' | 'name' | 'symbol' | 'end';
  readonly value: string;
}

const TOKEN =
  /\s*(?:(?<number>\d+(?:\.\d+)?)|'(?<text>(?:[^']|'')*)'|`(?<quoted>[^`]+)`|(?<name>[\p{L}_$][\p{L}\p{N}_$%.]*)|(?<symbol><=|>=|!=|[-+*/&=<>()[\],]))/uy;
const WORD_OPERATORS = ['and', 'or', 'not', 'in'];
/** Loosest first. An operator becomes a call of the function with its name. */
const LEVELS = [
  ['or'],
  ['and'],
  ['=', '!=', '<', '<=', '>', '>=', 'in'],
  ['&'],
  ['+', '-'],
  ['*', '/'],
];
const COMPARISON_LEVEL = 2;
const TOKENS_MAX = 2000;

/** Parses, and never runs, a formula such as `if(SIDE = 'C', -AMOUNT, AMOUNT)`. */
export function parseFormula(source: string): Formula {
  return new Parser(tokensOf(source.trim())).whole();
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups = TOKEN.exec(source)?.groups;
    if (groups === undefined) throw new FormulaError(`cannot read "${source.slice(at).trim()}"`);
    if (tokens.push(tokenOf(groups)) > TOKENS_MAX) throw new FormulaError('it is too long');
  }
  return tokens;
}

function tokenOf(groups: Readonly<Record<string, string | undefined>>): Token {
  const { number, text, quoted, name, symbol = '' } = groups;
  if (number !== undefined) return { is: 'number', value: number };
  if (text !== undefined) return { is: 'text', value: text.replaceAll("''", "'") };
  if (quoted !== undefined) return { is: 'name', value: quoted };
  if (name === undefined) return { is: 'symbol', value: symbol };
  return { is: WORD_OPERATORS.includes(name) ? 'symbol' : 'name', value: name };
}

class Parser {
  readonly #tokens: readonly Token[];
  #at = 0;
  #depth = 0;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  whole(): Formula {
    const formula = this.#level(0);
    if (this.#peek().is !== 'end') throw this.#unexpected();
    return formula;
  }

  #level(level: number): Formula {
    const operators = LEVELS[level];
    if (operators === undefined) return this.#operand();
    let left = this.#level(level + 1);
    for (let name = this.#take(...operators); name !== null; name = this.#take(...operators)) {
      if (name === 'in') this.#expect('(');
      const right = name === 'in' ? this.#list() : [this.#level(level + 1)];
      left = { is: 'call', name, args: [left, ...right] };
    }
    return left;
  }

  #operand(): Formula {
    this.#depth += 1;
    if (this.#depth > LIMITS.nestingDepth) throw new FormulaError('it is nested too deeply');
    const operand = this.#prefixed() ?? this.#simple();
    this.#depth -= 1;
    return operand;
  }

  #prefixed(): Formula | null {
    if (this.#take('-')) return { is: 'call', name: 'negate', args: [this.#operand()] };
    if (this.#take('not'))
      return { is: 'call', name: 'not', args: [this.#level(COMPARISON_LEVEL)] };
    return this.#take('(') ? this.#enclosed(')') : null;
  }

  #simple(): Formula {
    const { is, value } = this.#peek();
    if (is === 'symbol' || is === 'end') throw this.#unexpected();
    this.#at += 1;
    if (is !== 'name') return { is, value };
    if (this.#take('(')) return { is: 'call', name: value, args: this.#list() };
    return { is, name: value, index: this.#take('[') ? this.#enclosed(']') : null };
  }

  #enclosed(closer: string): Formula {
    const formula = this.#level(0);
    this.#expect(closer);
    return formula;
  }

  #list(): Formula[] {
    const items = [this.#level(0)];
    while (this.#take(',')) items.push(this.#level(0));
    this.#expect(')');
    return items;
  }

  #peek(): Token {
    return this.#tokens[this.#at] ?? { is: 'end', value: '' };
  }

  #take(...symbols: readonly string[]): string | null {
    const token = this.#peek();
    if (token.is !== 'symbol' || !symbols.includes(token.value)) return null;
    this.#at += 1;
    return token.value;
  }

  #expect(symbol: string): void {
    if (this.#take(symbol) === null) throw new FormulaError(`a "${symbol}" is missing`);
  }

  #unexpected(): FormulaError {
    const token = this.#peek();
    return new FormulaError(
      token.is === 'end' ? 'it ends too soon' : `"${token.value}" is out of place`,
    );
  }
}
