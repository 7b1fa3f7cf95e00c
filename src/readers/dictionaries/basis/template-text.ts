import { looksLikeTemplate } from '../bbx-template.js';

/** `DIM ARCU$:"…"`, as in a program or the File Layouts report, perhaps in joined strings. */
const DIM_STATEMENT =
  /\bDIM\s+(?<name>[A-Z][\w.]*)\$\s*:\s*(?<strings>"[^"]*"(?:\s*\+\s*"[^"]*")*)/gi;
/** `ARCU=…`, or the name and then blanks. */
const NAMED_LINE = /^\s*(?<name>[A-Z][\w.-]*)\$?(?:\s*=\s*|\s+)"?(?<template>[^"]*)"?\s*$/i;
const COMMENT_LINE = /^[ \t]*(?:#|!|REM\b(?![:[])).*$/gim;

export interface TemplateText {
  /** Null where the text is only the template. */
  readonly name: string | null;
  readonly template: string;
}

/** The templates in a text, in any of the ways that people keep them. */
export function templatesIn(given: string): TemplateText[] {
  const text = given.replace(COMMENT_LINE, '').trim();
  const bare = /^"([^"]*)"$/.exec(text)?.[1] ?? text;
  if (looksLikeTemplate(unwrapped(bare))) return [{ name: null, template: unwrapped(bare) }];
  const statements = Array.from(text.matchAll(DIM_STATEMENT), ({ groups = {} }) => ({
    name: groups.name ?? null,
    template: unwrapped((groups.strings ?? '').replace(/"\s*\+\s*"/g, '').slice(1, -1)),
  }));
  const found = statements.length > 0 ? statements : namedLines(text);
  return found.filter(({ template }) => looksLikeTemplate(template));
}

/** A line break between two items stands for their comma, and one inside an item for nothing. */
function unwrapped(template: string): string {
  return template
    .replace(/(?<=\))[ \t]*\n\s*(?=[\w*]+(?:\[\d+\])?:[A-Z])/gi, ',')
    .replace(/\n/g, '');
}

function namedLines(text: string): TemplateText[] {
  // A line that ends in a comma goes on in the next.
  const lines = text.replace(/,[ \t]*\n/g, ',').split('\n');
  return lines.flatMap((line) => {
    const { name, template } = NAMED_LINE.exec(line)?.groups ?? {};
    return name === undefined || template === undefined ? [] : [{ name, template }];
  });
}
