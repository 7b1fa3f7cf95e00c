import type { SourceFile } from '../../source-file.js';
import { detectEncoding, type TextEncoding } from '../../text/encoding.js';
import type { ContainerSettings, OpenOptions, RecordStream } from '../container.js';
import type { Row, TableSettings } from '../table.js';
import { sheetTable } from './sheet.js';

/** Looks a file over, and gives the means to read its rows. What is missing goes in `losses`. */
export type RowSource = (
  file: SourceFile,
  encoding: TextEncoding,
  losses: Set<string>,
) => () => Iterable<Row>;

/** Opens a sheet that is kept as lines of text. */
export function openTextSheet<Settings extends ContainerSettings & TableSettings>(
  format: { readonly title: string; readonly rows: RowSource },
  file: SourceFile,
  settings: Settings,
  options: OpenOptions,
): RecordStream<Settings> {
  const encoding = detectEncoding(file, options.encoding);
  const losses = new Set<string>();
  const table = sheetTable(format.rows(file, encoding, losses), settings, options);
  return {
    description: `${format.title} sheet in ${encoding.name}`,
    form: 'cells',
    settings: { ...settings, header: table.hasHeader },
    encoding: encoding.name,
    columns: table.columns,
    notes: encoding.note === undefined ? table.notes : table.notes.add(encoding.note),
    losses,
    records: table.records,
  };
}

/** The first lines of a file whose keywords are ASCII, in UTF-16 too. */
export function headLines(head: Buffer): string[] {
  const text = head.toString('latin1').replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
  return text
    .replaceAll('\0', '')
    .split(/[\r\n]+/)
    .map((line) => line.trim())
    .filter((line) => line !== '');
}
