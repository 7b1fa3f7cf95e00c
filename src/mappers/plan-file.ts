import { TieoutError } from '../core/errors.js';
import { isGuess } from '../core/source-position.js';
import { countOf, listOf } from '../core/words.js';
import { type Survey, settleColumns, surveyColumns } from '../readers/column-forms.js';
import type { OpenOptions, RawRecord, RecordStream } from '../readers/containers/container.js';
import { recogniseContainer } from '../readers/containers/index.js';
import type { Layout } from '../readers/layout.js';
import { misfit } from '../readers/misfit.js';
import { openRecords } from '../readers/open-records.js';
import type { Reading } from '../readers/reading.js';
import { SourceFile } from '../readers/source-file.js';
import { ARRAY_CUT_SHORT, BindingError, bindingError } from './binding-error.js';
import { namesOf } from './field-binder.js';
import { withMeanings } from './field-meanings.js';
import { seemsToLackCents } from './lost-cents.js';
import { settlePrevailing } from './prevailing-values.js';
import { layoutsOf } from './profile.js';
import { RecordMapper } from './record-mapper.js';
import { MISSING_VALUE } from './row-maker.js';
import type { MappingContext } from './shape-rules.js';
import type { SiteLayouts } from './site-layouts.js';

const RECORDS_SAMPLED = 200;
/** Fewer bad records than this say nothing against a layout that is known. */
const FAULTS_TELLING = 10;
const GUESS_FAULT_SHARE = 0.2;
const NOT_TEXT = /(?![\t\r\n])\p{Cc}/u;

/** How one file will be read. Every file gets one before any is loaded, so faults show at once. */
export interface FilePlan {
  readonly context: MappingContext;
  readonly layout: Layout | null;
  readonly openOptions: OpenOptions;
  /** Its date order and decimal mark may still be open. */
  readonly reading: Reading;
  readonly survey: Survey;
  readonly size: number;
  readonly warnings: readonly string[];
}

/** Takes the site's own layout, the file's own, the site dictionary's, or a shipped one. */
export async function planFile(
  context: MappingContext,
  dictionary: SiteLayouts,
  encoding: string | undefined,
): Promise<FilePlan> {
  const { entry, roleName } = context.file;
  const { layouts, isSite } = layoutsOf(context.profile, roleName, entry.path);
  const file = new SourceFile(entry.path, entry.name);
  const firstFitting = (candidates: readonly (Layout | null)[]): Promise<FilePlan | TieoutError> =>
    tryLayouts(context, file, candidates, encoding);
  try {
    if (isSite && layouts.length > 0) return orThrow(await firstFitting(layouts));
    const own = await firstFitting([null]);
    if (!(own instanceof TieoutError)) return own;
    // Where the file or the site describes the fields, a shipped layout could only be wrong.
    if (own instanceof BindingError ? own.isOwnDescription : own.code === ARRAY_CUT_SHORT)
      throw own;
    const described = await dictionary.layoutFor(entry);
    if (described !== null) return orThrow(await firstFitting([described]));
    const shipped = layouts.filter((layout) => mayDescribe(layout, file));
    if (shipped.length === 0) throw own;
    const plan = await firstFitting(shipped);
    const isAssumed = shipped.every(({ evidence }) => evidence === 'assumed');
    return orThrow(isAssumed && plan instanceof TieoutError ? asWrongGuess(plan) : plan);
  } finally {
    file.close();
  }
}

/** A layout of a BBx or Btrieve record says nothing of the columns of an export. */
function mayDescribe(layout: Layout, file: SourceFile): boolean {
  if (layout.container?.type === 'btrieve') {
    return (recogniseContainer(file)?.type ?? 'btrieve') === 'btrieve';
  }
  if (layout.template === undefined || layout.container !== undefined) return true;
  return recogniseContainer(file)?.type.startsWith('bbx') === true;
}

function asWrongGuess(error: TieoutError): TieoutError {
  if (error.code !== 'layout-misfit') return error;
  const remedy = "Put the site's own dictionary or source for the file in the folder";
  const hint = `That layout is only assumed. ${remedy}, or let "tieout infer" work it out.`;
  return new TieoutError(error.code, error.message, hint);
}

function orThrow(result: FilePlan | TieoutError): FilePlan {
  if (result instanceof TieoutError) throw result;
  return result;
}

/** The plan by the first layout that fits, or else why the nearest did not. */
async function tryLayouts(
  context: MappingContext,
  file: SourceFile,
  layouts: readonly (Layout | null)[],
  encoding: string | undefined,
): Promise<FilePlan | TieoutError> {
  const errors: TieoutError[] = [];
  for (const layout of layouts) {
    try {
      return await planWith(context, file, layout, encoding);
    } catch (error) {
      if (!(error instanceof TieoutError) || error.code === 'bad-description') throw error;
      errors.push(error);
    }
  }
  return errors[0] ?? misfit(file, 'the profile gives no layout');
}

async function planWith(
  context: MappingContext,
  file: SourceFile,
  layout: Layout | null,
  encoding: string | undefined,
): Promise<FilePlan> {
  const { role } = context.file;
  const openOptions = {
    encoding: encoding ?? layout?.encoding ?? context.profile.encoding,
    headings: Object.keys(role.fields).flatMap((name) => namesOf(role, name)),
  };
  const { stream, reading: bare } = await openRecords(file, layout, openOptions);
  const sample = sampleOf(stream);
  const { uses } = new RecordMapper(context, bare);
  const reading = withMeanings(context, bare, uses, sample);
  const isEmpty = sample.length === 0 && (stream.columns?.length === 0 || file.size === 0);
  if (uses.missing.size > 0 && !isEmpty) throw bindingError(context, reading, uses, sample);
  if (uses.repeated.size > 0)
    throw misfit(file, `two columns are headed ${listOf([...uses.repeated])}`);
  const survey = surveyColumns(file.name, stream, reading);
  const trial = settledSomehow(reading, survey);
  assertFits(file, new RecordMapper(context, trial), sample);
  settlePrevailing(context, trial, stream);
  const { lostCents } = context.profile;
  const lacksCents = lostCents !== undefined && seemsToLackCents(bare, uses, sample);
  const warning = `${file.name}: its amounts seem to have lost their cents. ${lostCents}`;
  const warnings = lacksCents ? [warning] : [];
  return { context, layout, openOptions, reading, survey, size: file.size, warnings };
}

function sampleOf(stream: RecordStream): RawRecord[] {
  const sample: RawRecord[] = [];
  for (const record of stream.records()) {
    if (record.skip === undefined && sample.push(record) >= RECORDS_SAMPLED) break;
  }
  return sample;
}

/** For a trial only: where a column could be read either way, either will do. */
function settledSomehow(reading: Reading, survey: Survey): Reading {
  for (const conventions of [{}, { dateOrder: 'mdy' }, { decimalMark: '.' }] as const) {
    try {
      return settleColumns(reading, survey, conventions);
    } catch (error) {
      if (!(error instanceof TieoutError)) throw error;
    }
  }
  return settleColumns(reading, survey, { dateOrder: 'mdy', decimalMark: '.' });
}

function assertFits(file: SourceFile, mapper: RecordMapper, sample: readonly RawRecord[]): void {
  const isGuessed = isGuess(mapper.decoder.reading.evidence);
  const faults = sample.flatMap((record) => {
    const fault = faultOf(mapper, mapper.decoder.mask(record), isGuessed);
    return fault === null ? [] : [`record ${record.number} at byte ${record.offset}: ${fault}`];
  });
  const isTooMany = isGuessed
    ? faults.length > Math.min(Math.max(1, sample.length * GUESS_FAULT_SHARE), sample.length - 1)
    : faults.length >= FAULTS_TELLING && faults.length * 2 > sample.length;
  if (faults.length === 0 || !isTooMany) return;
  const share = `${faults.length} of its first ${countOf(sample.length, 'record')}`;
  throw misfit(file, `${share} cannot be read, such as ${faults[0]}`);
}

function faultOf(mapper: RecordMapper, record: RawRecord, isGuessed: boolean): string | null {
  const outcome = mapper.map(record);
  if (outcome.is === 'rejected') {
    const { code, field, message } = outcome.rejection;
    // Lookups are still empty, so a blank proves nothing yet.
    return code === MISSING_VALUE ? null : [field, message].filter(Boolean).join(': ');
  }
  const values =
    outcome.is === 'mapped' && isGuessed ? outcome.rows.flatMap((row) => row.values) : [];
  const hasBinary = values.some((value) => typeof value === 'string' && NOT_TEXT.test(value));
  return hasBinary ? 'a text field holds bytes that are not text' : null;
}
