import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { fileError, TieoutError } from './errors.js';
import { heedSignals } from './whole-file.js';

/** Lists what we wrote, so that replacing the folder can never remove anything else. */
const MANIFEST = '.tieout-files';

/** As `writeWholeFile`, for a folder. It may replace an empty folder, or with `force` its own work. */
export async function writeWholeFolder<Result>(
  path: string,
  options: { readonly force?: boolean | undefined },
  build: (draftFolder: string) => Promise<Result>,
): Promise<Result> {
  const target = resolve(path);
  const guarded = <Value>(action: () => Value): Value => {
    try {
      return action();
    } catch (error) {
      throw fileError('write', path, error);
    }
  };
  guarded(() => assertReplaceable(target, options.force === true));
  const holder = guarded(() => mkdtempSync(`${target}.partial-`));
  const tidy = (): void => rmSync(holder, { recursive: true, force: true });
  process.once('exit', tidy);
  try {
    const draft = join(holder, 'new');
    guarded(() => mkdirSync(draft));
    const result = await build(draft);
    await heedSignals();
    guarded(() => {
      writeFileSync(join(draft, MANIFEST), readdirSync(draft).join('\n'));
      assertReplaceable(target, options.force === true);
      if (existsSync(target)) renameSync(target, join(holder, 'old'));
      renameSync(draft, target);
    });
    return result;
  } finally {
    process.off('exit', tidy);
    tidy();
  }
}

function assertReplaceable(target: string, isForced: boolean): void {
  const names = existsSync(target) ? readdirSync(target) : [];
  const listed = names.includes(MANIFEST) ? readFileSync(join(target, MANIFEST), 'utf8') : '';
  const ours = new Set([MANIFEST, ...listed.split('\n')]);
  const stranger = names.find((name) => !ours.has(name));
  if (names.length === 0 || (isForced && stranger === undefined)) return;
  throw stranger === undefined
    ? new TieoutError(
        'output-exists',
        `${target} already exists.`,
        'Choose another name, or add --force to replace it.',
      )
    : new TieoutError(
        'output-exists',
        `${target} holds ${stranger}, which Tieout did not write.`,
        'Name a new or empty folder.',
      );
}
