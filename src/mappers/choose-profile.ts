import { TieoutError } from '../core/errors.js';
import { listOf } from '../core/words.js';
import type { SourceFolder } from '../readers/source-folder.js';
import { matchFiles } from './find-files.js';
import {
  type Profile,
  shippedMarks,
  shippedProfile,
  shippedSystems,
  siteProfile,
} from './profile.js';

const SITE_PROFILE = /^tieout\.ya?ml$/i;

export interface ProfileChoice {
  readonly system?: string | undefined;
  readonly profile?: string | undefined;
}

/** The profile that was named, or the folder's own, over the system that was named or detected. */
export function chooseProfile(folder: SourceFolder, choice: ProfileChoice): Profile {
  const base = (): Profile | null =>
    choice.system === undefined ? detectProfile(folder) : shippedProfile(choice.system);
  const sitePath =
    choice.profile ?? folder.entries.find(({ name }) => SITE_PROFILE.test(name))?.path;
  const profile = sitePath === undefined ? base() : siteProfile(sitePath, base);
  if (profile === null) throw unknownFolder(folder);
  if (choice.system !== undefined && choice.system.toLowerCase() !== profile.system) {
    throw new TieoutError(
      'system-conflict',
      `${sitePath} is a profile for ${profile.system}, not ${choice.system}.`,
      'Leave out --system, or use another profile.',
    );
  }
  return profile;
}

/** The shipped system whose marks are all there, and that claims the most files. */
export function detectProfile(folder: SourceFolder): Profile | null {
  const candidates = shippedSystems()
    .filter((system) => mayBe(folder, shippedMarks(system)))
    .map(shippedProfile)
    .map((profile) => ({ profile, claims: claimsOf(folder, profile) }))
    .filter(({ claims }) => claims > 0)
    .sort((left, right) => right.claims - left.claims);
  const [best, second] = candidates;
  if (best !== undefined && best.claims === second?.claims) {
    const systems = candidates.map(({ profile }) => profile.system);
    const message = `${folder.path} could hold the books of ${listOf(systems, 'or')}.`;
    throw new TieoutError('ambiguous-system', message, 'Say which with --system.');
  }
  return best?.profile ?? null;
}

/** Each mark is sought by itself, since the whole profile decides which takes a file. */
function mayBe(folder: SourceFolder, profile: Profile): boolean {
  const isThere = (name: string): boolean => {
    const role = profile.files[name];
    return (
      role !== undefined && matchFiles(folder, { ...profile, files: { [name]: role } }).length > 0
    );
  };
  return profile.detect.some((marks) => marks.every(isThere));
}

function claimsOf(folder: SourceFolder, profile: Profile): number {
  const files = matchFiles(folder, profile);
  const roles = new Set(files.map((file) => file.roleName));
  const isMarked = profile.detect.some((marks) => marks.every((role) => roles.has(role)));
  return isMarked ? files.length : 0;
}

function unknownFolder(folder: SourceFolder): TieoutError {
  const names = folder.entries.map((entry) => entry.name);
  const holds = names.length === 0 ? 'it is empty' : `it holds ${listOf(names, 'and', 6)}`;
  return new TieoutError(
    'unknown-system',
    `No accounting system was recognised in ${folder.path}: ${holds}.`,
    'Name exported tables journal.csv, balances.csv and so on (docs/systems/generic.md), ' +
      'choose a system with --system, or let "tieout infer" work out the files.',
  );
}
