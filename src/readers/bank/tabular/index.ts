import { maskAccountNumber } from '../../../core/account-number.js';
import { TieoutError } from '../../../core/errors.js';
import { settleColumns, surveyColumns } from '../../column-forms.js';
import type { RecordStream } from '../../containers/container.js';
import { fitLayout, openStream } from '../../open-records.js';
import type { Reading } from '../../reading.js';
import { RecordDecoder } from '../../record-decoder.js';
import type { SourceFile } from '../../source-file.js';
import type { TextEncoding } from '../../text/encoding.js';
import type { StatementOptions } from '../statement.js';
import type { StatementLog } from '../statement-log.js';
import { assembleStatements } from './assemble.js';
import { type Definition, loadDefinition } from './definition.js';
import { readGrid, tableEncoding } from './grid.js';
import { inferDefinition } from './infer-definition.js';
import { withRoleTypes } from './role-values.js';
import { readRows } from './rows.js';
import { signerFor } from './signs.js';

/** Reads a delimited, fixed or spreadsheet statement. Gives its encoding, if it is text. */
export async function readTable(
  file: SourceFile,
  options: StatementOptions,
  log: StatementLog,
): Promise<TextEncoding | null> {
  const given = options.definition === undefined ? null : loadDefinition(options.definition);
  const encoding = tableEncoding(file, options.encoding ?? given?.layout.encoding);
  const openOptions = { encoding: encoding?.name ?? options.encoding };
  let definition: Definition;
  let stream: RecordStream;
  if (given === null) {
    const grid = await readGrid(file, encoding);
    definition = inferDefinition(file, grid, options, log);
    stream = grid.stream;
  } else {
    const positive = options.positive ?? given.settings.positive;
    definition = { ...given, settings: { ...given.settings, positive } };
    stream = await openStream(file, given.layout, openOptions);
  }
  const open = withRoleTypes(fitLayout(file, stream, definition.layout, openOptions));
  const reading = settle(file, stream, open, options, log);
  const context = { fileName: file.name, definition, log };
  const rows = readRows(stream.records(), reading, context);
  const signer = signerFor(rows, definition.settings.positive, file.name);
  assembleStatements(rows, { ...context, signer });
  if (options.keepRecords) {
    const decoder = new RecordDecoder(reading);
    log.cut = { reading, records: Array.from(stream.records(), (record) => decoder.mask(record)) };
  }
  for (const note of stream.notes) {
    // A note may quote a title, where banks print the account number.
    const shown = note.replace(/\d[\d -]{4,}\d/g, maskAccountNumber);
    if (note !== encoding?.note) log.warn(`${file.name}: ${shown}.`);
  }
  for (const loss of stream.losses) log.find('statement.structure', loss);
  return encoding;
}

function settle(
  file: SourceFile,
  stream: RecordStream,
  reading: Reading,
  options: StatementOptions,
  log: StatementLog,
): Reading {
  const survey = surveyColumns(file.name, stream, reading);
  try {
    return settleColumns(reading, survey, options);
  } catch (error) {
    // No bank writes the month first with points between.
    const isPointed =
      error instanceof TieoutError && /"\d\d?\. ?\d\d?\. ?\d{4}\b/.test(error.message);
    if (!isPointed) throw error;
    log.warn('Dates such as 02.09.2024 were read day first; --date-order overrides that.');
    return settleColumns(reading, survey, { ...options, dateOrder: 'dmy' });
  }
}
