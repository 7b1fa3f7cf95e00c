import { TieoutError } from '../core/errors.js';
import type { Progress } from '../core/progress.js';
import { listOf } from '../core/words.js';
import { type Conventions, settleColumns } from '../readers/column-forms.js';
import type { SourceFolder } from '../readers/source-folder.js';
import { saveFacts } from '../store/conversion-facts.js';
import type { Inserter } from '../store/inserter.js';
import type { Store } from '../store/store.js';
import { fillStore } from '../store/thread-inserter.js';
import { BindingError } from './binding-error.js';
import {
  type FoundFile,
  holdsData,
  inReadingOrder,
  matchFiles,
  withoutCopies,
} from './find-files.js';
import { FiscalCalendar } from './fiscal-calendar.js';
import { loadFile } from './load-file.js';
import { EVERY_COMPANY, Lookups } from './lookups.js';
import { MasterRows } from './master-rows.js';
import { type FilePlan, planFile } from './plan-file.js';
import { type Profile, rulesOf } from './profile.js';
import type { MappingContext } from './shape-rules.js';
import { type SiteLayouts, siteLayouts } from './site-layouts.js';

const UNREAD_LISTED = 500;

export interface LoadOptions extends Conventions {
  /** Only this company; every one unless given. */
  readonly company?: string | undefined;
  /** The code page of text, where the files do not mark it. */
  readonly encoding?: string | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** Reads every file that the profile maps into an empty store. */
export async function loadFolder(
  store: Store,
  folder: SourceFolder,
  profile: Profile,
  options: LoadOptions,
): Promise<void> {
  const warnings: string[] = [];
  const warn = (message: string): void => void warnings.push(message);
  const wants = (company: string): boolean =>
    options.company === undefined || company.toUpperCase() === options.company.toUpperCase();
  const matched = matchFiles(folder, profile);
  const mapped = matched.filter((file) => holdsData(file.role));
  if (mapped.length === 0) throw noFiles(folder, profile);
  const wanted = mapped.filter((file) => file.company === null || wants(file.company));
  const files = inReadingOrder(withoutCopies(wanted, warn));

  const dictionary = await siteLayouts(folder, warn, options.encoding);
  const shared = {
    profile,
    wants,
    lookups: new Lookups(),
    calendar: new FiscalCalendar(profile.firstMonth),
  };
  const contexts = files.map((file) => ({ ...shared, file }));
  const plans = await planAll(contexts, dictionary, options.encoding, warn);
  const read = plans.map((plan) => plan.context.file);
  plans.flatMap((plan) => plan.warnings).forEach(warn);

  await fillStore(store, sizeOf(plans), async (inserter) => {
    const masters = new MasterRows();
    const named = await loadPlans(inserter, masters, plans, {
      ...options,
      dateOrder: options.dateOrder ?? profile.dateOrder,
      decimalMark: options.decimalMark ?? profile.decimalMark,
    });
    if (options.company !== undefined && masters.companies.length === 0) {
      throw noCompany(options.company, [...named, ...mapped.flatMap((file) => file.company ?? [])]);
    }
    masters.save();
  });
  const { system, title } = profile;
  saveFacts(store, {
    system,
    title,
    rules: rulesOf(profile),
    unread: unreadNames(folder, matched, read),
    unfilled: tablesOf(files.filter((file) => !read.includes(file))),
    warnings,
  });
}

function tablesOf(files: readonly FoundFile[]): string[] {
  const rules = files.flatMap(({ role }) => Object.values(role.rows));
  return [...new Set(rules.map(({ table }) => table))];
}

/** Goes on past a file that lacks fields, so that all such files are named at once. */
async function planAll(
  contexts: readonly MappingContext[],
  dictionary: SiteLayouts,
  encoding: string | undefined,
  warn: (message: string) => void,
): Promise<FilePlan[]> {
  const plans: FilePlan[] = [];
  let unbound: BindingError | undefined;
  for (const context of contexts) {
    try {
      plans.push(await planFile(context, dictionary, encoding));
    } catch (error) {
      if (error instanceof BindingError && !context.file.role.optional) {
        unbound = unbound?.with(error) ?? error;
      } else if (unbound === undefined) {
        warn(whyLeftOut(context.file, error));
      }
    }
  }
  if (unbound !== undefined) throw unbound;
  return plans;
}

/** Throws the error again, unless the books can do without the file. */
function whyLeftOut({ entry, role }: FoundFile, error: unknown): string {
  const isUnreadable = error instanceof TieoutError && error.code !== 'bad-description';
  if (!role.optional || !isUnreadable) throw error;
  const [cause = ''] = error.message.split(/\.? It has:\n|\.$/);
  const isUndescribed =
    error.code === 'unknown-format' || (error instanceof BindingError && !error.isOwnDescription);
  return `${entry.name} was not read: ${isUndescribed ? 'nothing describes its fields' : cause}`;
}

function sizeOf(plans: readonly FilePlan[]): number {
  return plans.reduce((sum, plan) => sum + plan.size, 0);
}

async function loadPlans(
  inserter: Inserter,
  masters: MasterRows,
  plans: readonly FilePlan[],
  options: LoadOptions,
): Promise<string[]> {
  const related = plans.flatMap((plan) => plan.survey);
  const settled = plans.map((plan) => ({
    plan,
    reading: settleColumns(plan.reading, plan.survey, options, related),
  }));
  const total = sizeOf(plans);
  const companies: string[] = [];
  let before = 0;
  for (const { plan, reading } of settled) {
    const step = `Reading ${plan.context.file.entry.name}`;
    const onProgress = (bytes: number): void =>
      options.onProgress?.({ step, done: before + bytes, total });
    onProgress(0);
    companies.push(...(await loadFile(plan, reading, { inserter, masters, onProgress })));
    before += plan.size;
  }
  return companies;
}

/** Each with its title, where the profile knows what it is. */
function unreadNames(
  folder: SourceFolder,
  matched: readonly FoundFile[],
  read: readonly FoundFile[],
): string[] {
  const titles = new Map(matched.map((file) => [file.entry, file.role.title]));
  const readEntries = new Set(read.map((file) => file.entry));
  const unread = folder.entries.filter(
    (entry) => !readEntries.has(entry) && !/\.ya?ml$/i.test(entry.name),
  );
  const names = unread.map((entry) =>
    titles.get(entry) ? `${entry.name} (${titles.get(entry)})` : entry.name,
  );
  if (names.length <= UNREAD_LISTED) return names;
  return [...names.slice(0, UNREAD_LISTED), `${names.length - UNREAD_LISTED} more files`];
}

function noFiles(folder: SourceFolder, profile: Profile): TieoutError {
  const patterns = Object.values(profile.files)
    .filter(holdsData)
    .flatMap((role) => role.match[0] ?? []);
  return new TieoutError(
    'no-files',
    `${folder.path} holds none of the files of ${profile.title}, such as ${listOf(patterns.slice(0, 4), 'or')}.`,
    'Check the folder and the system, or let "tieout infer" work out the files.',
  );
}

function noCompany(company: string, found: readonly string[]): TieoutError {
  const others = [...new Set(found)].filter((each) => each !== EVERY_COMPANY);
  const hint =
    others.length === 0 ? 'Leave out --company.' : `The companies are ${listOf(others)}.`;
  return new TieoutError('unknown-company', `The folder holds no company ${company}.`, hint);
}
