import type { SourceFolder } from '../source-folder.js';
import { amosDictionaries } from './amos/index.js';
import { basisDictionaries } from './basis/index.js';
import { btrieveDictionaries } from './btrieve/index.js';
import { dataProDictionaries } from './datapro/index.js';
import type { DescriptionFormat, DictionaryFamily, SiteDictionary } from './dictionary.js';

const FAMILIES: readonly DictionaryFamily[] = [
  basisDictionaries,
  btrieveDictionaries,
  amosDictionaries,
  dataProDictionaries,
];

export const DESCRIPTION_FORMATS: readonly DescriptionFormat[] = FAMILIES.flatMap(
  (family) => family.formats,
);

/** All the folder's dictionaries as one; the first that describes a file is believed. */
export async function findDictionary(
  folder: SourceFolder,
  warn: (message: string) => void,
  encoding?: string,
): Promise<SiteDictionary> {
  const found: SiteDictionary[] = [];
  for (const find of FAMILIES.flatMap((family) => family.finders)) {
    const dictionary = await find(folder, warn, encoding);
    if (dictionary !== null) found.push(dictionary);
  }
  return {
    layoutFor(file) {
      for (const dictionary of found) {
        const layout = dictionary.layoutFor(file);
        if (layout !== null) return layout;
      }
      return null;
    },
  };
}
