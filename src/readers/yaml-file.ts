import { isNode, LineCounter, parseDocument, visit } from 'yaml';
import type { z } from 'zod';
import { messageOf, TieoutError } from '../core/errors.js';
import { parsedByBuild } from './parsed-layouts.js';
import { readSmallText } from './text/encoding.js';

export type YamlPath = readonly PropertyKey[];

export interface YamlFile {
  readonly path: string;
  readonly value: unknown;
  /** The line of the deepest part of `path` that the file has, and how deep that is. */
  locate(path: YamlPath): { readonly line: number; readonly depth: number };
}

const ISSUES_SHOWN_MAX = 10;

export function readYamlFile(path: string): YamlFile {
  return yamlFileOf(readSmallText(path), path);
}

/** A shipped text was parsed by the build, and is parsed again only to place a fault. */
export function yamlFileOf(text: string, path: string): YamlFile {
  const value = parsedByBuild(text);
  if (value === undefined) return parseYaml(text, path);
  return { path, value, locate: (wanted) => parseYaml(text, path).locate(wanted) };
}

export function parseYaml(text: string, path: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true });
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line;
  const [fault] = document.errors;
  if (fault !== undefined) throw notYaml(`${path} line ${lineAt(fault.pos[0])}`, fault.message);
  // Company 01 and account 0100 are codes, and would lose their zeros as numbers.
  visit(document, {
    Scalar(_key, node): void {
      if (/^0\d+$/.test(node.source ?? '')) node.value = node.source;
    },
  });
  const locate: YamlFile['locate'] = (wanted) => {
    for (let depth = wanted.length; depth > 0; depth -= 1) {
      const node: unknown = document.getIn(wanted.slice(0, depth), true);
      if (isNode(node) && node.range) return { line: lineAt(node.range[0]), depth };
    }
    return { line: 1, depth: 0 };
  };
  try {
    return { path, value: document.toJS(), locate };
  } catch (error) {
    throw notYaml(path, messageOf(error));
  }
}

function notYaml(place: string, cause: string): TieoutError {
  return new TieoutError('bad-yaml', `${place}: ${cause}.`, 'Mend the YAML there.');
}

/** `file line 12, files.ledger.match`. Of files that were merged, the last that has the path. */
export function describePlace(files: readonly YamlFile[], path: YamlPath): string {
  let best = { path: '', line: 1, depth: -1 };
  for (const file of files) {
    const found = file.locate(path);
    if (found.depth >= best.depth) best = { path: file.path, ...found };
  }
  const field = path.length === 0 ? '' : `, ${path.map(String).join('.')}`;
  return `${best.path} line ${best.line}${field}`;
}

/** Checks `value`, which came from `files`, and names the file, line and field of each fault. */
export function validateYaml<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  files: readonly YamlFile[],
  hint: string,
): z.output<Schema> {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const lines = result.error.issues
    .flatMap((issue) => plainIssues(issue, []))
    .slice(0, ISSUES_SHOWN_MAX)
    .map((issue) => `${describePlace(files, issue.path)}: ${issue.message}`);
  throw new TieoutError('bad-description', lines.join('\n'), hint);
}

interface PlainIssue {
  readonly path: YamlPath;
  readonly message: string;
}

/** A union only says "invalid input", so report the branch that came nearest. */
function plainIssues(issue: z.core.$ZodIssue, prefix: YamlPath): PlainIssue[] {
  const path = [...prefix, ...issue.path];
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => ({ path: [...path, key], message: 'there is no such setting' }));
  }
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) {
    return [{ path, message: issue.message }];
  }
  const branches = issue.errors.map((branch) => branch.flatMap((each) => plainIssues(each, path)));
  const depthOf = (branch: readonly PlainIssue[]): number =>
    Math.max(...branch.map((each) => each.path.length));
  return branches.reduce((best, branch) => (depthOf(branch) > depthOf(best) ? branch : best));
}
