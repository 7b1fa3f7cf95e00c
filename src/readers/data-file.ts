import { TieoutError } from '../core/errors.js';
import { countOf } from '../core/words.js';
import { type Conventions, settleColumns, surveyColumns } from './column-forms.js';
import type { RecordStream } from './containers/container.js';
import { recogniseContainer } from './containers/index.js';
import { type Layout, loadLayout } from './layout.js';
import { withLikelySecretsMasked } from './likely-secrets.js';
import { nearbyLayout } from './nearby-dictionary.js';
import { openRecords } from './open-records.js';
import { RecordDecoder } from './record-decoder.js';
import { SourceFile } from './source-file.js';

export interface DataFileOptions extends Conventions {
  /** The path of a YAML layout, or of a vendor's own description. */
  readonly layout?: string | undefined;
  /** The code page of text, where the file does not mark it. */
  readonly encoding?: string | undefined;
  /** The sheet to read, in a workbook. */
  readonly sheet?: string | undefined;
  /** False keeps a dictionary that lies beside the file from being used. */
  readonly dictionary?: boolean | undefined;
  /** Also masks what looks like a secret, where the layout does not say that it is one. */
  readonly mask?: boolean | undefined;
}

/** One file with its layout fitted and its columns settled. The caller closes `file`. */
export interface DataFile {
  readonly file: SourceFile;
  readonly stream: RecordStream;
  readonly decoder: RecordDecoder;
  /** False where only the framing is known. */
  readonly hasFields: boolean;
}

const WORKBOOK = 'xlsx';

/** With `bytesWillDo`, a site's dictionary that does not fit is set aside with a note. */
export async function openDataFile(
  path: string,
  options: DataFileOptions,
  bytesWillDo: boolean,
): Promise<DataFile> {
  const file = new SourceFile(path);
  try {
    if (options.layout !== undefined) {
      return await fitDataFile(file, loadLayout(options.layout, path), options);
    }
    const notes: string[] = [];
    const layout =
      options.dictionary === false
        ? null
        : await nearbyLayout(path, (note) => notes.push(note), options.encoding);
    const opened = await fitDataFile(file, layout, options).catch((error: unknown) => {
      if (!bytesWillDo || layout === null || !(error instanceof TieoutError)) throw error;
      notes.push(`the site's dictionary was set aside. ${error.message}`);
      return fitDataFile(file, null, options);
    });
    for (const note of notes) opened.stream.notes.add(note);
    return opened;
  } catch (error) {
    file.close();
    throw error;
  }
}

export async function fitDataFile(
  file: SourceFile,
  layout: Layout | null,
  options: DataFileOptions,
): Promise<DataFile> {
  const chosen = options.sheet === undefined ? layout : onSheet(file, layout, options.sheet);
  const { stream, reading } = await openRecords(file, chosen, { encoding: options.encoding });
  const settled = settleColumns(reading, surveyColumns(file.name, stream, reading), options);
  const hasFields = settled.types.some((type) => type.fields.length > 0);
  const masked = options.mask && hasFields ? withLikelySecretsMasked(settled, stream) : settled;
  return { file, stream, decoder: new RecordDecoder(masked), hasFields };
}

function onSheet(file: SourceFile, layout: Layout | null, sheet: string): Layout {
  if (recogniseContainer(file)?.type !== WORKBOOK) {
    throw new TieoutError('no-sheets', `${file.name} is not a workbook.`, 'Leave out --sheet.');
  }
  const container = { ...layout?.container, type: WORKBOOK, sheet };
  return { evidence: 'user', ...layout, container };
}

/** What is missing from a stream that was read to its end and gave `read` records. */
export function lossesOf(stream: RecordStream, read: number): string[] {
  const { statedCount = read, losses } = stream;
  if (statedCount === read) return [...losses];
  return [...losses, `it says that it holds ${countOf(statedCount, 'record')}, and has ${read}`];
}
