import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { convert } from './convert.js';
import { TieoutError } from './core/errors.js';
import type { Progress } from './core/progress.js';
import { writeWholeFile } from './core/whole-file.js';
import { judge } from './infer/confirm.js';
import { type Inference, inferenceOf, type Trial } from './infer/inference.js';
import { findKnown, searchOptionsFor } from './infer/known.js';
import { draftProfile, draftsOf } from './infer/profile/draft-profile.js';
import type { ProfileDraft } from './infer/profile/profile-draft.js';
import { type Discovery, searchFolder } from './infer/search-folder.js';
import type { ProfileChoice } from './mappers/choose-profile.js';
import { siteLayouts } from './mappers/site-layouts.js';
import type { Conventions } from './readers/column-forms.js';
import { listFolder, type SourceFolder } from './readers/source-folder.js';
import { isStoreFile } from './store/open-store.js';

export interface InferOptions extends ProfileChoice, Conventions {
  /** The profile to write. */
  readonly output: string;
  /** Replaces a profile that is already there. */
  readonly force?: boolean | undefined;
  /** Uses no shipped profile, even where the folder looks like a known system's. */
  readonly fresh?: boolean | undefined;
  /** The implied decimals of amounts, where no file shows a point. */
  readonly decimals?: number | undefined;
  readonly encoding?: string | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Works out what a folder's files hold, proves it by converting them, and writes the profile. */
export async function infer(folderPath: string, options: InferOptions): Promise<Inference> {
  const folder = sourcesIn(folderPath, options);
  return writeWholeFile(options.output, options, async (path) => {
    const dictionary = await siteLayouts(folder, () => {}, options.encoding);
    const known = options.fresh ? null : await findKnown(folder, dictionary, options);
    const attempt = (draft: ProfileDraft): Promise<Trial> => tryProfile(folder, draft, options);
    let trial = known && (await attempt(draftProfile(null, known, false)));
    let discovery: Discovery | null = null;
    const hasGaps = known !== null && known.gaps.size > 0;
    if (trial === null || !trial.isProved || hasGaps) {
      discovery = await searchFolder(folder.entries, {
        ...options,
        ...searchOptionsFor(known, dictionary, trial?.outcome ?? null),
        progress: (step) => options.onProgress?.({ step }),
      });
      const filled = await firstProved(draftsOf(discovery, known), attempt);
      if (trial === null || filled.isProved || !trial.isProved) trial = filled;
    }
    const inference = inferenceOf(trial, folder.entries, discovery?.notes ?? new Map(), known);
    if (known?.sitePath)
      trial.draft.settings.extends = relative(dirname(options.output), known.sitePath);
    writeFileSync(path, trial.draft.text(inference));
    return inference;
  });
}

/** If none is proved, the first, which changes least. */
async function firstProved(
  [first, ...others]: readonly [ProfileDraft, ...ProfileDraft[]],
  attempt: (draft: ProfileDraft) => Promise<Trial>,
): Promise<Trial> {
  const trial = await attempt(first);
  for (const draft of trial.isProved ? [] : others) {
    const next = await attempt(draft);
    if (next.isProved) return next;
  }
  return trial;
}

/** Profiles and databases are no sources, and no source is ever replaced. */
function sourcesIn(folderPath: string, { output, profile }: InferOptions): SourceFolder {
  const folder = listFolder(folderPath);
  const isSource = (path: string): boolean => !/\.ya?ml$/i.test(path) && !isStoreFile(path);
  const entries = folder.entries.filter(({ path }) => isSource(path));
  const inputs = [...entries.map(({ path }) => path), ...(profile === undefined ? [] : [profile])];
  if (inputs.some((path) => resolve(path) === resolve(output))) {
    const hint = 'Choose another name for the profile.';
    throw new TieoutError('output-is-source', `${output} is one of the files to be read.`, hint);
  }
  if (entries.length > 0) return { ...folder, entries };
  throw new TieoutError(
    'no-files',
    `${folderPath} holds no files to read.`,
    'Name the folder of the books.',
  );
}

/** Converts the whole folder by a draft, into a database that is then thrown away. */
async function tryProfile(
  folder: SourceFolder,
  draft: ProfileDraft,
  options: InferOptions,
): Promise<Trial> {
  const { encoding, dateOrder, decimalMark, onProgress } = options;
  for (const [name, value] of Object.entries({ encoding, dateOrder, decimalMark })) {
    if (value !== undefined) draft.settings[name] = value;
  }
  const failed = (reason: string): Trial => ({ draft, outcome: null, isProved: false, reason });
  if (draft.files.size === 0 && draft.settings.extends === undefined) {
    return failed('no file balances as a journal does and names the keys of another');
  }
  const scratch = mkdtempSync(join(tmpdir(), 'tieout-infer-'));
  const remove = (): void => rmSync(scratch, { recursive: true, force: true });
  process.once('exit', remove);
  try {
    const profile = join(scratch, 'tieout.yaml');
    writeFileSync(profile, draft.text(null));
    const outcome = await convert(folder.path, {
      output: join(scratch, 'books.db'),
      profile,
      onProgress,
    });
    return { draft, outcome, ...judge(outcome) };
  } catch (error) {
    if (!(error instanceof TieoutError)) throw error;
    return failed(`the conversion stopped. ${error.message.replace(/\.$/, '')}`);
  } finally {
    process.off('exit', remove);
    remove();
  }
}
