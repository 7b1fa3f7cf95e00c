import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { type BtrieveHeader, readBtrieveHeader } from '../../containers/btrieve/header.js';
import type { Layout } from '../../layout.js';
import { withSourceFile } from '../../source-file.js';
import type { FolderEntry, SourceFolder } from '../../source-folder.js';
import type { DictionaryFamily, SiteDictionary } from '../dictionary.js';
import { descriptorReport } from './descriptor-report.js';
import { hasOneLength, whyUnfit } from './fit.js';
import { type DictionarySource, findSources } from './sources.js';
import { DOS_ENCODING, extentOf, type Table, type TableLookup } from './table.js';

/** Nothing is searched for or read until a Btrieve file is asked about. */
class BtrieveDictionary implements SiteDictionary {
  readonly #folder: SourceFolder;
  readonly #warn: (message: string) => void;
  readonly #encoding: string;
  readonly #lookups = new Map<DictionarySource, TableLookup>();
  #sources: readonly DictionarySource[] | null = null;

  constructor(folder: SourceFolder, warn: (message: string) => void, encoding: string) {
    this.#folder = folder;
    this.#warn = warn;
    this.#encoding = encoding;
  }

  layoutFor(file: FolderEntry): Layout | null {
    const header = headerOf(file);
    if (header === null) return null;
    this.#sources ??= findSources(this.#folder, this.#encoding);
    const nearestFirst = this.#sources.toSorted(
      (left, right) => distance(left.entry, file) - distance(right.entry, file),
    );
    for (const source of nearestFirst) {
      for (const table of this.#lookupOf(source)(file.path)) {
        const cause = whyUnfit(table, header);
        if (cause === null) return this.#layoutOf(table, source.entry, file, header);
        this.#warn(`${source.entry.name} is not used for ${file.name}: ${cause}.`);
      }
    }
    return null;
  }

  #lookupOf(source: DictionarySource): TableLookup {
    let lookup = this.#lookups.get(source);
    try {
      lookup ??= source.read();
    } catch (error) {
      if (!(error instanceof TieoutError)) throw error;
      this.#warn(`${source.entry.name} is not used: ${error.message}`);
      lookup = () => [];
    }
    this.#lookups.set(source, lookup);
    return lookup;
  }

  #layoutOf(table: Table, source: FolderEntry, file: FolderEntry, header: BtrieveHeader): Layout {
    const extent = extentOf(table.fields);
    // The rest may be filler, or a field may have been put in since and moved the others.
    const isPartial = extent < header.fixedLength;
    const partial = `covers only ${extent} of the ${header.fixedLength} bytes of a record`;
    if (isPartial) this.#warn(`${source.name} ${partial} of ${file.name}, and may be out of date.`);
    return {
      title: table.name,
      evidence: isPartial ? 'assumed' : 'dictionary',
      basis: `the site's ${source.name}${isPartial ? `, which ${partial}` : ''}`,
      container: { type: 'btrieve' },
      ...(hasOneLength(header) && { recordLength: header.fixedLength }),
      encoding: this.#encoding,
      fields: [...table.fields],
    };
  }
}

/** Null for any other file, and for a damaged one, whose fault is told when it is opened. */
function headerOf(file: FolderEntry): BtrieveHeader | null {
  try {
    return withSourceFile(file.path, readBtrieveHeader);
  } catch (error) {
    if (error instanceof TieoutError) return null;
    throw error;
  }
}

/** Folders up from the data file, and then down to the dictionary. Going down counts for more. */
function distance(dictionary: FolderEntry, file: FolderEntry): number {
  const [to, from] = [dictionary.name.split('/').slice(0, -1), file.name.split('/').slice(0, -1)];
  let shared = 0;
  while (shared < to.length && to[shared] === from[shared]) shared += 1;
  return from.length - shared + (to.length - shared) * LIMITS.folderDepth;
}

function findBtrieveDictionary(
  folder: SourceFolder,
  warn: (message: string) => void,
  encoding: string = DOS_ENCODING,
): SiteDictionary {
  return new BtrieveDictionary(folder, warn, encoding);
}

export const btrieveDictionaries: DictionaryFamily = {
  formats: [descriptorReport],
  finders: [findBtrieveDictionary],
};
