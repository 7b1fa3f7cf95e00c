import { existsSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TieoutError } from './core/errors.js';
import { heedSignals, whileFlushing, writeWholeFile } from './core/whole-file.js';
import { type Outcome, outcomeOf } from './engine/outcome.js';
import { runChecks } from './engine/run-checks.js';
import { BindingError } from './mappers/binding-error.js';
import { chooseProfile, type ProfileChoice } from './mappers/choose-profile.js';
import { type LoadOptions, loadFolder } from './mappers/load-folder.js';
import type { Profile } from './mappers/profile.js';
import { listFolder, type SourceFolder } from './readers/source-folder.js';
import { createStore, isStoreFile, withStore } from './store/open-store.js';
import { indexStatements } from './store/schema-sql.js';
import { storeError } from './store/store.js';

export interface ConvertOptions extends ProfileChoice, LoadOptions {
  /** The database to write. */
  readonly output: string;
  /** Replaces a database that is already there. */
  readonly force?: boolean | undefined;
}

/** Reads a folder into a new database, and checks it. The database is written whole or not at all. */
export async function convert(folderPath: string, options: ConvertOptions): Promise<Outcome> {
  const folder = withoutOutput(listFolder(folderPath), options.output);
  const profile = chooseProfile(folder, options);
  try {
    return await writeWholeFile(options.output, options, (draft) =>
      build(draft, folder, profile, options),
    );
  } catch (error) {
    const isDraftable = error instanceof BindingError && profile.system !== 'generic';
    throw isDraftable ? withDraft(error, options.output) : storeError(options.output, error);
  }
}

/** Reruns every check from a database alone, which it leaves unchanged. */
export function verify(
  path: string,
  options: Pick<LoadOptions, 'onProgress'> = {},
): Promise<Outcome> {
  return withStore(path, {}, (store) =>
    outcomeOf(store, runChecks(store, { onProgress: options.onProgress })),
  );
}

async function build(
  path: string,
  folder: SourceFolder,
  profile: Profile,
  options: LoadOptions,
): Promise<Outcome> {
  const { onProgress } = options;
  const store = createStore(path);
  try {
    await loadFolder(store, folder, profile, options);
    return await store.transaction(async () => {
      onProgress?.({ step: 'Indexing' });
      await whileFlushing(path, async () => {
        for (const statement of indexStatements()) {
          store.database.exec(statement);
          await heedSignals();
        }
      });
      const results = await whileFlushing(path, () => runChecks(store, { save: true, onProgress }));
      return outcomeOf(store, results);
    });
  } finally {
    store.close();
  }
}

/** An earlier database in the source folder is no source, and no source is ever replaced. */
function withoutOutput(folder: SourceFolder, output: string): SourceFolder {
  if (!existsSync(output) || !statSync(output).isFile()) return folder;
  const target = realpathSync(output);
  const entries = folder.entries.filter((entry) => realpathSync(entry.path) !== target);
  if (entries.length === folder.entries.length || isStoreFile(output))
    return { ...folder, entries };
  throw new TieoutError(
    'output-is-source',
    `${output} is one of the files to be converted.`,
    'Choose another name for the database.',
  );
}

/** Leaves a profile to complete beside the output, unless one is already there. */
function withDraft(error: BindingError, output: string): TieoutError {
  const path = join(dirname(output), 'tieout.yaml');
  try {
    writeFileSync(path, error.draft, { flag: 'wx' });
  } catch {
    return error;
  }
  const hint = `Complete the draft in ${path} and pass it with --profile, or let "tieout infer" work it out.`;
  return new TieoutError(error.code, error.message, hint);
}
