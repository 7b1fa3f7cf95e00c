import { resolve } from 'node:path';
import { TieoutError } from '../core/errors.js';
import { isGuess } from '../core/source-position.js';
import type { Outcome } from '../engine/outcome.js';
import { chooseProfile, type ProfileChoice } from '../mappers/choose-profile.js';
import { type FoundFile, holdsData, matchFiles, withoutCopies } from '../mappers/find-files.js';
import { FiscalCalendar } from '../mappers/fiscal-calendar.js';
import { Lookups } from '../mappers/lookups.js';
import { planFile } from '../mappers/plan-file.js';
import type { Profile } from '../mappers/profile.js';
import type { SiteLayouts } from '../mappers/site-layouts.js';
import type { Layout } from '../readers/layout.js';
import type { FolderEntry, SourceFolder } from '../readers/source-folder.js';
import { type SearchOptions, sheetsOf } from './search-folder.js';

/** What a shipped profile, or the site's own, already makes of a folder. */
export interface Known {
  readonly profile: Profile;
  /** The site's own profile, if that is what was used. */
  readonly sitePath: string | null;
  /** Every file that it would read. */
  readonly files: ReadonlyMap<FolderEntry, FoundFile>;
  /** Those that it cannot, each with the reason. */
  readonly gaps: ReadonlyMap<FolderEntry, string>;
  /** The layouts that fit, and are no guess. */
  readonly layouts: ReadonlyMap<FolderEntry, Layout>;
}

/** Null where no system is recognised. */
export async function findKnown(
  folder: SourceFolder,
  dictionary: SiteLayouts,
  options: ProfileChoice & { readonly encoding?: string | undefined },
): Promise<Known | null> {
  const profile = profileOf(folder, options);
  if (profile === null) return null;
  const mapped = matchFiles(folder, profile).filter(({ role }) => holdsData(role));
  const files = new Map(withoutCopies(mapped, () => {}).map((file) => [file.entry, file]));
  const gaps = new Map<FolderEntry, string>();
  const layouts = new Map<FolderEntry, Layout>();
  const calendar = new FiscalCalendar(profile.firstMonth);
  for (const [entry, file] of files) {
    const context = { profile, file, calendar, lookups: new Lookups(), wants: () => true };
    try {
      const { layout } = await planFile(context, dictionary, options.encoding);
      if (layout !== null && !isGuess(layout.evidence)) layouts.set(entry, layout);
    } catch (error) {
      if (!(error instanceof TieoutError) || error.code === 'bad-description') throw error;
      gaps.set(entry, error.message.replace(/\.(?: It has:.*)?$/s, ''));
    }
  }
  const sitePath = options.profile === undefined ? null : resolve(options.profile);
  return { profile, sitePath, files, gaps, layouts };
}

/** Lets the search use what is known, and keeps it from doubling what the profile already reads. */
export function searchOptionsFor(
  known: Known | null,
  dictionary: SiteLayouts,
  kept: Outcome | null,
): Pick<SearchOptions, 'layoutFor' | 'companyOf' | 'isOpen'> {
  const [only, another] = kept?.companies ?? [];
  return {
    layoutFor: (entry) => known?.layouts.get(entry) ?? dictionary.layoutFor(entry),
    companyOf: (ledger) =>
      sheetsOf(ledger)
        .map(({ entry }) => known?.files.get(entry)?.company)
        .find(Boolean) ?? (another === undefined ? (only?.company ?? null) : null),
    isOpen: (entry) => known === null || known.gaps.has(entry),
  };
}

function profileOf(folder: SourceFolder, choice: ProfileChoice): Profile | null {
  try {
    return chooseProfile(folder, choice);
  } catch (error) {
    const isNamed = (choice.system ?? choice.profile) !== undefined;
    if (error instanceof TieoutError && error.code === 'unknown-system' && !isNamed) return null;
    throw error;
  }
}
