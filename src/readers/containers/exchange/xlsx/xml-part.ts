import { TextDecoder } from 'node:util';
import { SaxesParser } from 'saxes';
import { LIMITS } from '../../../../core/limits.js';
import type { SourceFile } from '../../../source-file.js';
import { damagedWorkbook, workbookTooLarge } from './refusals.js';
import { unpack, type ZipEntry } from './zip.js';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefix. `parent` is the name of the element around. */
export interface XmlHandlers {
  open?(name: string, attributes: Attributes, parent: string): void;
  close?(name: string, text: string, parent: string): void;
}

/** Parses one part of a workbook, and pauses after each piece so that a caller can stream. */
export function* xmlSteps(
  file: SourceFile,
  entry: ZipEntry,
  bytesMax: number,
  handlers: XmlHandlers,
): Generator<void> {
  const parser = new SaxesParser();
  const open: string[] = [];
  let [text, bytesSinceTag] = ['', 0];
  const addText = (more: string): void => {
    text += more;
  };
  parser.on('error', (error) => {
    throw damagedWorkbook(file, `${entry.name} is not XML at ${error.message.replace(/\.$/, '')}`);
  });
  parser.on('doctype', () => {
    throw damagedWorkbook(file, `${entry.name} has a DOCTYPE, which no spreadsheet writes`);
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    handlers.open?.(name, tag.attributes, open.at(-1) ?? '');
    text = '';
    bytesSinceTag = 0;
    if (open.push(name) > LIMITS.nestingDepth) {
      throw workbookTooLarge(file, `${entry.name} nests over ${LIMITS.nestingDepth} deep`);
    }
  });
  parser.on('closetag', () => {
    const name = open.pop() ?? '';
    handlers.close?.(name, text, open.at(-1) ?? '');
  });
  let decoder: TextDecoder | undefined;
  for (const piece of unpack(file, entry, bytesMax)) {
    if (bytesSinceTag > LIMITS.descriptionBytes) {
      throw workbookTooLarge(file, `one value in ${entry.name} is over ${bytesSinceTag} bytes`);
    }
    bytesSinceTag += piece.length;
    decoder ??= new TextDecoder(piece[0] === 0xff ? 'utf-16le' : 'utf-8');
    parser.write(decoder.decode(piece, { stream: true }));
    yield;
  }
  parser.close();
}

export function readXml(...part: Parameters<typeof xmlSteps>): void {
  const steps = xmlSteps(...part);
  while (steps.next().done !== true);
}

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
export function unescapeText(text: string): string {
  return text.replace(/_x([0-9A-F]{4})_/gi, (_all, code: string) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  );
}
