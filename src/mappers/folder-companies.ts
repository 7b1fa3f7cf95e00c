import { posix } from 'node:path';
import { nameKey } from '../core/words.js';

/** Which companies have files in which folders, by the names of the files. */
export class FolderCompanies {
  readonly #byFolder = new Map<string, Set<string>>();

  add(path: string, company: string): void {
    const folder = posix.dirname(path);
    this.#byFolder.set(folder, (this.#byFolder.get(folder) ?? new Set()).add(company));
  }

  /** The companies with files beside this one, or failing that all of them. */
  near(path: string): string[] {
    const beside = this.#byFolder.get(posix.dirname(path));
    return [...(beside ?? this.#within(() => true))];
  }

  /** The one company in the folders whose paths end so. `210301` finds `dsk1/[210,301]` too. */
  onlyIn(ending: string): string | null {
    const [first, second] = this.#within((folder) => keyOf(folder).endsWith(keyOf(ending)));
    return second === undefined ? (first ?? null) : null;
  }

  #within(isWanted: (folder: string) => boolean): Set<string> {
    const wanted = [...this.#byFolder].filter(([folder]) => isWanted(folder));
    return new Set(wanted.flatMap(([, companies]) => [...companies]));
  }
}

function keyOf(folder: string): string {
  return `/${folder.split('/').map(nameKey).join('/')}`;
}
