import { posix } from 'node:path';
import { TieoutError } from '../../../core/errors.js';
import type { FolderEntry } from '../../source-folder.js';
import { readSmallText } from '../../text/encoding.js';
import type { DescriptionFormat, DictionaryFamily, DictionaryFinder } from '../dictionary.js';
import { isNamedFor, mapLayout, recordsOf, STEM_LENGTH_MIN, stemOf } from './map-layout.js';
import { looksLikeMapSource, type MapSource, parseMapSource } from './map-source.js';

const SOURCE_NAME = /\.(?:map|bsi|bpi|inc|def|bas|bp)$/i;
const DATA_NAME = /\.(?:seq|dat|ida)$/i;
const COMPANY_ID_LENGTH = 2;

const mapSource: DescriptionFormat = {
  recognises: looksLikeMapSource,
  parse(text, path, dataPath = path) {
    const source = parseMapSource(text, path);
    const records = recordsOf(source, path);
    const stem = stemsOf(dataPath).find((each) => records.some((one) => isNamedFor(one, each)));
    return mapLayout(source, path, stem ?? stemOf(path), 'user');
  },
};

interface FoundSource {
  readonly entry: FolderEntry;
  readonly source: MapSource;
  readonly records: ReturnType<typeof recordsOf>;
}

/** `CRTRXY.SEQ` is described by `CRTRXY.MAP` or `CRTR.MAP`, or by a `CRTR'REC` in any source. */
const findMapSources: DictionaryFinder = (folder, warn) => {
  const entries = folder.entries.filter((entry) => SOURCE_NAME.test(entry.name));
  if (entries.length === 0) return null;
  let sources: readonly FoundSource[] | undefined;
  return {
    layoutFor(file) {
      if (!DATA_NAME.test(file.name)) return null;
      sources ??= entries.flatMap((entry) => readSource(entry, warn));
      const found = sourceFor(file, sources);
      return found && mapLayout(found.source, found.entry.name, found.stem, 'dictionary');
    },
  };
};

function readSource(entry: FolderEntry, warn: (message: string) => void): FoundSource[] {
  try {
    const text = readSmallText(entry.path, 'latin1');
    if (!looksLikeMapSource(text)) return [];
    const source = parseMapSource(text, entry.name);
    return [{ entry, source, records: recordsOf(source, entry.name) }];
  } catch (error) {
    if (!(error instanceof TieoutError)) throw error;
    warn(`${error.message} That source was not used.`);
    return [];
  }
}

/** With the company's id, and without. */
function stemsOf(dataPath: string): string[] {
  const whole = stemOf(dataPath);
  const short = whole.slice(0, -COMPANY_ID_LENGTH);
  return short.length < STEM_LENGTH_MIN ? [whole] : [whole, short];
}

function sourceFor(
  file: FolderEntry,
  sources: readonly FoundSource[],
): (FoundSource & { readonly stem: string }) | null {
  const isBeside = ({ entry }: FoundSource): number =>
    Number(posix.dirname(entry.name) === posix.dirname(file.name));
  const nearestFirst = sources.toSorted((left, right) => isBeside(right) - isBeside(left));
  const tests = [
    (found: FoundSource, stem: string): boolean => stemOf(found.entry.name) === stem,
    (found: FoundSource, stem: string): boolean =>
      found.records.some((record) => isNamedFor(record, stem)),
  ];
  for (const describes of tests) {
    for (const stem of stemsOf(file.name)) {
      const found = nearestFirst.find((each) => describes(each, stem));
      if (found !== undefined) return { ...found, stem };
    }
  }
  return null;
}

export const amosDictionaries: DictionaryFamily = {
  formats: [mapSource],
  finders: [findMapSources],
};
