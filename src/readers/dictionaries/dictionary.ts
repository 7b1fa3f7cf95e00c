import type { Layout } from '../layout.js';
import type { FolderEntry, SourceFolder } from '../source-folder.js';

/** A vendor's description of one file, which can stand wherever a YAML layout can. */
export interface DescriptionFormat {
  recognises(text: string): boolean;
  /** `dataPath` chooses among the files, where one text describes several. */
  parse(text: string, path: string, dataPath?: string): Layout;
}

/** The layouts that a site keeps beside its data. */
export interface SiteDictionary {
  /** Null where it does not describe the file. */
  layoutFor(file: FolderEntry): Layout | null;
}

/** Null where the folder has no dictionary of this kind. One that is damaged adds a warning. */
export type DictionaryFinder = (
  folder: SourceFolder,
  warn: (message: string) => void,
  /** The user's code page, for the dictionary's own names. */
  encoding?: string,
) => SiteDictionary | null | Promise<SiteDictionary | null>;

/** The ways in which one platform describes its files. */
export interface DictionaryFamily {
  readonly formats: readonly DescriptionFormat[];
  readonly finders: readonly DictionaryFinder[];
}
