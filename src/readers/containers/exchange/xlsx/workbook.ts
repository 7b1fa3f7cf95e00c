import { posix } from 'node:path';
import { TieoutError } from '../../../../core/errors.js';
import { LIMITS } from '../../../../core/limits.js';
import type { SourceFile } from '../../../source-file.js';
import {
  type DateSystem,
  type NumberFormat,
  numberFormatOf,
  PLAIN_NUMBER,
} from '../number-format.js';
import { damagedWorkbook, isOldWorkbook, otherFormat, refuseOldWorkbook } from './refusals.js';
import { readXml, unescapeText } from './xml-part.js';
import { type ZipEntry, zipEntries } from './zip.js';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly entry: ZipEntry;
}

/** All that is needed to read the cells of any sheet. */
export interface Workbook {
  readonly file: SourceFile;
  readonly sheets: readonly Sheet[];
  readonly system: DateSystem;
  readonly sharedTexts: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly NumberFormat[];
}

interface Relation {
  readonly id: string;
  /** Such as `worksheet` or `styles`. */
  readonly type: string;
  readonly path: string;
}

type Parts = ReadonlyMap<string, ZipEntry>;

/** Formats that are not spelled out in the file, by their first and last numbers. */
const BUILT_IN_FORMATS: readonly (readonly [number, number, 'date' | 'time'])[] = [
  [14, 17, 'date'],
  [18, 21, 'time'],
  [22, 22, 'date'],
  [27, 31, 'date'],
  [32, 35, 'time'],
  [36, 36, 'date'],
  [45, 47, 'time'],
  [50, 58, 'date'],
];

export function readWorkbook(file: SourceFile): Workbook {
  if (isOldWorkbook(file.read(0, 8))) throw refuseOldWorkbook(file);
  const parts = zipEntries(file);
  const entryAt = (path: string): ZipEntry => {
    const entry = parts.get(path.toLowerCase());
    if (entry === undefined) throw damagedWorkbook(file, `its part ${path} is missing`);
    return entry;
  };
  const mainPath = findMainPart(file, parts);
  const relations = relationsOf(file, parts, mainPath);
  const sheets: Sheet[] = [];
  let system: DateSystem = 1900;
  readXml(file, entryAt(mainPath), LIMITS.descriptionBytes, {
    open(name, attributes, parent) {
      if (parent === '' && name !== 'workbook') throw notAWorkbook(file);
      if (name === 'workbookPr' && /^(?:1|true)$/.test(attributes.date1904 ?? '')) system = 1904;
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const relation = relations.find((each) => each.id === id);
      if (relation === undefined) throw damagedWorkbook(file, 'one of its sheets is missing');
      if (relation.type !== 'worksheet') return;
      const isHidden = (attributes.state ?? 'visible') !== 'visible';
      sheets.push({ name: attributes.name ?? '', isHidden, entry: entryAt(relation.path) });
    },
  });
  const [texts, styles] = ['sharedStrings', 'styles'].map((type) =>
    relations.find((each) => each.type === type),
  );
  // Some programs list shared text that they never write; a cell that needs it is rejected.
  const textsEntry = parts.get(texts?.path.toLowerCase() ?? '');
  const sharedTexts = textsEntry === undefined ? [] : readSharedTexts(file, textsEntry);
  const formats = styles === undefined ? [] : readFormats(file, entryAt(styles.path));
  return { file, sheets, system, sharedTexts, formats };
}

function findMainPart(file: SourceFile, parts: Parts): string {
  if (parts.has('mimetype') && parts.has('content.xml')) {
    throw otherFormat(file, 'an OpenDocument file (.ods)');
  }
  const main = relationsOf(file, parts, '').find(({ type }) => type === 'officeDocument');
  if (main === undefined) throw notAWorkbook(file);
  if (main.path.endsWith('.bin')) throw otherFormat(file, 'a binary Excel workbook (.xlsb)');
  return main.path;
}

function notAWorkbook(file: SourceFile): TieoutError {
  return new TieoutError(
    'not-a-workbook',
    `${file.name} is a zip archive, but no .xlsx workbook.`,
    'If it holds the data files, unpack it first.',
  );
}

function relationsOf(file: SourceFile, parts: Parts, owner: string): Relation[] {
  const folder = posix.dirname(`/${owner}`);
  const listPath = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`).slice(1);
  const entry = parts.get(listPath.toLowerCase());
  const relations: Relation[] = [];
  if (entry === undefined) return relations;
  readXml(file, entry, LIMITS.descriptionBytes, {
    open(name, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return;
      const path = posix.resolve(folder, target).slice(1);
      relations.push({ id, type: posix.basename(type), path });
    },
  });
  return relations;
}

function readSharedTexts(file: SourceFile, entry: ZipEntry): string[] {
  const texts: string[] = [];
  let runs = '';
  readXml(file, entry, LIMITS.sharedTextBytes, {
    close(name, text, parent) {
      // A phonetic guide is no part of the text.
      if (name === 't' && parent !== 'rPh') runs += text;
      if (name !== 'si') return;
      texts.push(unescapeText(runs));
      runs = '';
    },
  });
  return texts;
}

function readFormats(file: SourceFile, entry: ZipEntry): NumberFormat[] {
  const spelled = new Map<number, NumberFormat>();
  const ids: number[] = [];
  readXml(file, entry, LIMITS.sharedTextBytes, {
    open(name, { numFmtId = '0', formatCode = '' }, parent) {
      if (parent === 'numFmts') spelled.set(Number(numFmtId), numberFormatOf(formatCode));
      if (name === 'xf' && parent === 'cellXfs') ids.push(Number(numFmtId));
    },
  });
  return ids.map((id) => spelled.get(id) ?? builtInFormat(id));
}

function builtInFormat(id: number): NumberFormat {
  const shows = BUILT_IN_FORMATS.find(([first, last]) => id >= first && id <= last)?.[2];
  return shows === undefined ? PLAIN_NUMBER : { shows };
}
