import { type Dirent, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { compareText } from '../core/words.js';
import type { SiteDictionary } from './dictionaries/dictionary.js';
import { findDictionary } from './dictionaries/index.js';
import type { Layout } from './layout.js';
import type { FolderEntry, SourceFolder } from './source-folder.js';

/** Only folders named like these are entered, so that a neighbouring site's files are not. */
const DICTIONARY_FOLDER =
  /dict|^dd|dd$|ddf|^(?:defs?|maps?|tpl|templates?|rw|rwdata|src|source|sys|system|sysfil|bas)$/i;
const LEVELS_ABOVE = 2;
const LEVELS_BELOW = 2;

/** The site's own layout for one file, from its folder or from the folders just above it. */
export async function nearbyLayout(
  path: string,
  warn: (message: string) => void,
  encoding?: string,
): Promise<Layout | null> {
  let target: FolderEntry = { path: resolve(path), name: basename(path) };
  let folder = dirname(target.path);
  for (let level = 0; level <= LEVELS_ABOVE; level += 1) {
    const entries = entriesOf(folder, '', LEVELS_BELOW);
    if (!entries.some((entry) => entry.name === target.name)) entries.push(target);
    // A fault in a dictionary further off may have nothing to do with this file.
    const warnings: string[] = [];
    const keep = (warning: string): number => warnings.push(warning);
    const dictionary = await findDictionary({ path: folder, entries }, keep, encoding);
    const layout = dictionary.layoutFor(target);
    if (level === 0 || layout !== null) warnings.forEach(warn);
    if (layout !== null || dirname(folder) === folder) return layout;
    target = { ...target, name: `${basename(folder)}/${target.name}` };
    folder = dirname(folder);
  }
  return null;
}

/** The dictionary in the folders beside one, for when only a site's data folder is named. */
export async function dictionaryBeside(
  folder: SourceFolder,
  warn: (message: string) => void,
  encoding?: string,
): Promise<SiteDictionary> {
  const path = dirname(resolve(folder.path));
  const own = `${basename(resolve(folder.path))}/`;
  const entries = entriesOf(path, '', LEVELS_BELOW).filter(
    ({ name }) => name.includes('/') && !name.startsWith(own),
  );
  const warnings: string[] = [];
  const keep = (warning: string): number => warnings.push(warning);
  const dictionary = await findDictionary({ path, entries }, keep, encoding);
  return {
    layoutFor(entry) {
      const layout = dictionary.layoutFor(entry);
      if (layout !== null) warnings.splice(0).forEach(warn);
      return layout;
    },
  };
}

function entriesOf(folder: string, prefix: string, levels: number): FolderEntry[] {
  return childrenOf(folder).flatMap((child) => {
    const entry = { path: join(folder, child.name), name: prefix + child.name };
    if (child.isFile()) return [entry];
    // OSAS keeps its dictionary in RW/data.
    const isNamed = DICTIONARY_FOLDER.test(child.name) || /^rw\/data$/i.test(entry.name);
    const isEntered = levels > 0 && child.isDirectory() && isNamed;
    return isEntered ? entriesOf(entry.path, `${entry.name}/`, levels - 1) : [];
  });
}

function childrenOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((child) => !child.name.startsWith('.'))
      .sort((left, right) => compareText(left.name, right.name));
  } catch {
    // The user named a file, and need not be allowed to list the folders around it.
    return [];
  }
}
