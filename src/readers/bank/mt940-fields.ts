import type { SourcePosition } from '../../core/source-position.js';
import type { StatementText } from './statement-text.js';

export interface SwiftField {
  /** Such as `60F`, or `-` for the end of a message. */
  readonly tag: string;
  readonly lines: string[];
  /** Its record is its place among the file's fields. */
  readonly source: SourcePosition;
}

const TAG = /^(?:\{.*\{4:)?\s*:(2[01]|25P?|28[A-D]?|13D?|34F|6[02][FM]?|6[145]|86|90[CD]|NS):/;
/** A dash on its own, or with the end of the SWIFT envelope. */
const MESSAGE_END = /^-(?:\}.*|XXX)?$/;

/** A line that starts with no known tag continues the field before it. */
export function* swiftFields({ text, positionAt }: StatementText): Generator<SwiftField> {
  let open: SwiftField | null = null;
  let number = 0;
  // Some older files write @@ for a line end.
  for (const found of text.replace(/@@(?=[:-])/g, '\r\n').matchAll(/[^\r\n]+/g)) {
    // Transmission wraps a message in control characters.
    const line = found[0].replace(/\p{Cc}/gu, '');
    const start = TAG.exec(line);
    const tag = MESSAGE_END.test(line.trim()) ? '-' : start?.[1];
    if (tag === undefined || (open !== null && isWrappedTime(open, line))) {
      if (line.trim() !== '') open?.lines.push(line);
      continue;
    }
    if (open !== null) yield open;
    number += 1;
    open = { tag, lines: [line.slice(start?.[0].length)], source: positionAt(found.index, number) };
  }
  if (open !== null) yield open;
}

/** Text that wraps in the middle of 16:25:37 leaves a line that looks like field 25. */
function isWrappedTime(open: SwiftField, line: string): boolean {
  const endsInHour = /(?:^|\D)[0-2]\d$/.test(open.lines.at(-1)?.slice(-3) ?? '');
  return open.tag === '86' && endsInHour && /^:[0-5]\d:[0-5]\d(?!\d)/.test(line);
}
