import { SaxesParser } from 'saxes';
import { TieoutError } from '../../core/errors.js';
import { LIMITS } from '../../core/limits.js';

export interface XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: XmlElement[];
  text: string;
  /** The character at which it starts. */
  readonly index: number;
}

export interface XmlVisitor {
  open(element: XmlElement): void;
  /** True where the element is done with, so that its parent need not keep it. */
  close(element: XmlElement): boolean;
}

class Malformed extends Error {}

/** Gives the reason where the text stops being XML; all before that has been visited. */
export function visitXml(text: string, visitor: XmlVisitor): string | null {
  const parser = new SaxesParser();
  const open: XmlElement[] = [];
  const start = Math.max(0, text.indexOf('<'));
  const addText = (piece: string): void => {
    const element = open.at(-1);
    if (element?.children.length === 0) element.text += piece;
  };
  parser.on('error', (error) => {
    throw new Malformed(error.message);
  });
  parser.on('opentag', ({ name, attributes }) => {
    if (open.length >= LIMITS.nestingDepth) throw tooDeep();
    const index = text.lastIndexOf('<', start + parser.position - 1);
    const local = name.slice(name.indexOf(':') + 1);
    const element = { name: local, attributes, children: [], text: '', index };
    open.push(element);
    visitor.open(element);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('closetag', () => {
    const element = open.pop();
    if (element !== undefined && !visitor.close(element)) open.at(-1)?.children.push(element);
  });
  try {
    parser.write(text.slice(start)).close();
    return null;
  } catch (error) {
    if (error instanceof Malformed) return error.message;
    throw error;
  }
}

function tooDeep(): TieoutError {
  return new TieoutError(
    'nested-too-deep',
    `The XML nests more than ${LIMITS.nestingDepth} levels deep, which no statement does.`,
    'Check that it is the file you meant.',
  );
}

/** Every element at a path such as `NtryDtls/TxDtls`. */
export function elementsAt(root: XmlElement | undefined, path: string): XmlElement[] {
  let found = root === undefined ? [] : [root];
  for (const name of path.split('/')) {
    found = found.flatMap(({ children }) => children.filter((child) => child.name === name));
  }
  return found;
}

/** The first text at any of the paths. Versions of the standard keep one fact in several places. */
export function textAt(root: XmlElement | undefined, ...paths: string[]): string | undefined {
  for (const path of paths) {
    const text = elementsAt(root, path)[0]?.text.trim();
    if (text) return text;
  }
  return undefined;
}
