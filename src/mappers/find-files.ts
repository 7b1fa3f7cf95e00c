import { TieoutError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import { shippedReportOf } from '../readers/containers/printed/index.js';
import { withSourceFile } from '../readers/source-file.js';
import type { FolderEntry, SourceFolder } from '../readers/source-folder.js';
import { FolderCompanies } from './folder-companies.js';
import { type NameParts, nameMatcher } from './name-pattern.js';
import type { Profile } from './profile.js';
import type { FileRole } from './profile-schema.js';
import { trueNameOf } from './true-name.js';

export interface FoundFile extends NameParts {
  readonly entry: FolderEntry;
  readonly roleName: string;
  readonly role: FileRole;
  /** Of two files for one role, company and year, the lower is read. */
  readonly rank: number;
  readonly neighbours: FolderCompanies;
}

const RANKS_PER_DEPTH = 1000;
const RANK_OF_COPY = 1000 * RANKS_PER_DEPTH;
const reportNames = new WeakMap<FolderEntry, string | null>();

/** Every file that a role of the profile claims, in the profile's order. The first claim stands. */
export function matchFiles(folder: SourceFolder, profile: Profile): FoundFile[] {
  const ignored = profile.ignore.map(nameMatcher);
  const free = new Set(folder.entries.filter(({ name }) => !ignored.some((test) => test(name))));
  const copies = profile.copies.map(nameMatcher);
  const neighbours = new FolderCompanies();
  const found: FoundFile[] = [];
  for (const [roleName, role] of Object.entries(profile.files)) {
    const matchers = patternsOf(profile, role).map(nameMatcher);
    for (const [preference, matcher] of matchers.entries()) {
      for (const entry of free) {
        const name = trueNameOf(entry);
        const parts = name === null ? null : matcher(name);
        if (parts === null || (role.report && reportNameOf(entry) !== role.report)) continue;
        const isCopy = copies.some((test) => test(entry.name));
        const depth = entry.name.split('/').length;
        const rank = (isCopy ? RANK_OF_COPY : 0) + depth * RANKS_PER_DEPTH + preference;
        found.push({ ...parts, entry, roleName, role, rank, neighbours });
        if (parts.company !== null && !isCopy) neighbours.add(entry.name, parts.company);
        free.delete(entry);
      }
    }
  }
  return found.map(withNeighboursCompany);
}

function patternsOf({ fileForms }: Profile, { match, report }: FileRole): string[] {
  if (report) return match.length === 0 ? ['*'] : match;
  return fileForms.flatMap((form) => match.map((name) => form.split('{name}').join(name)));
}

function withNeighboursCompany(file: FoundFile): FoundFile {
  const [company, another] = possibleCompanies(file);
  return company === undefined || another !== undefined ? file : { ...file, company };
}

function possibleCompanies({ role, company, neighbours, entry }: FoundFile): string[] {
  return role.companyOfNeighbours && company === null ? neighbours.near(entry.name) : [];
}

/** Leaves out copies, such as those in a backup folder. Two with an equal claim stop the work. */
export function withoutCopies(
  files: readonly FoundFile[],
  warn: (message: string) => void,
): FoundFile[] {
  const identityOf = (file: FoundFile): string =>
    JSON.stringify([file.roleName, file.company, file.year, file.role.many && file.entry.name]);
  const best = new Map<string, FoundFile>();
  for (const file of files.toSorted((left, right) => left.rank - right.rank)) {
    const chosen = best.get(identityOf(file));
    if (possibleCompanies(file).length > 1) warn(whoseFile(file));
    else if (chosen === undefined) best.set(identityOf(file), file);
    else if (chosen.rank === file.rank) throw twoFiles(chosen, file);
    else
      warn(
        `${file.entry.name} was not read, since ${chosen.entry.name} is the ${file.roleName} file`,
      );
  }
  return files.filter((file) => best.get(identityOf(file)) === file);
}

export function holdsData(role: FileRole): boolean {
  return Object.keys(role.rows).length + Object.keys(role.lookups).length > 0;
}

/** Files that others depend on come first; otherwise the profile's order holds. */
export function inReadingOrder(files: readonly FoundFile[]): FoundFile[] {
  const isEarly = ({ role }: FoundFile): boolean =>
    Object.keys(role.lookups).length > 0 ||
    Object.values(role.rows).some((rule) => rule.table === 'periods');
  return [...files.filter(isEarly), ...files.filter((file) => !isEarly(file))];
}

function reportNameOf(entry: FolderEntry): string | null {
  if (!reportNames.has(entry)) {
    try {
      reportNames.set(entry, withSourceFile(entry.path, shippedReportOf));
    } catch (error) {
      // Any file at all may be asked. One that cannot be read is listed as not read.
      if (!(error instanceof TieoutError)) throw error;
    }
  }
  return reportNames.get(entry) ?? null;
}

function whoseFile(file: FoundFile): string {
  const companies = listOf(possibleCompanies(file), 'or');
  const remedy = "put it in a folder with only its own company's files";
  return `${file.entry.name} was not read, since it could belong to company ${companies}; ${remedy}`;
}

function twoFiles(first: FoundFile, second: FoundFile): TieoutError {
  return new TieoutError(
    'ambiguous-files',
    `${listOf([first.entry.name, second.entry.name])} could each be the ${first.roleName} file.`,
    'Move one away, or convert the folder that holds the right one.',
  );
}
