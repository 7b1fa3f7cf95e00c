import type { SiteDictionary } from '../readers/dictionaries/dictionary.js';
import { findDictionary } from '../readers/dictionaries/index.js';
import type { Layout } from '../readers/layout.js';
import { dictionaryBeside } from '../readers/nearby-dictionary.js';
import type { FolderEntry, SourceFolder } from '../readers/source-folder.js';

export interface SiteLayouts {
  /** Null where the site does not describe the file. */
  layoutFor(entry: FolderEntry): Layout | null | Promise<Layout | null>;
}

/** By the dictionaries in the folder, or failing those by the ones beside it. */
export async function siteLayouts(
  folder: SourceFolder,
  warn: (message: string) => void,
  encoding: string | undefined,
): Promise<SiteLayouts> {
  const within = await findDictionary(folder, warn, encoding);
  let beside: SiteDictionary | undefined;
  return {
    async layoutFor(entry) {
      const layout = within.layoutFor(entry);
      if (layout !== null) return layout;
      beside ??= await dictionaryBeside(folder, warn, encoding);
      return beside.layoutFor(entry);
    },
  };
}
