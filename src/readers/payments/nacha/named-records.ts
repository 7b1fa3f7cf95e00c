import type { NamedRecord, NamedValue } from '../report.js';
import {
  ADDENDA,
  BATCH_HEADER,
  batchControlFields,
  cut,
  entryFields,
  FILE_HEADER,
  fileControlFields,
  type NachaField,
  TRAILER,
} from './fields.js';
import type { NachaFile } from './framing.js';
import { kindOf, type RecordKind } from './structure.js';

function fieldsOf(kind: RecordKind, entryClass: string): readonly NachaField[] {
  if (kind === 'file header') return Object.values(FILE_HEADER);
  if (kind === 'batch header') return Object.values(BATCH_HEADER);
  if (kind === 'entry') return Object.values(entryFields(entryClass));
  if (kind === 'addenda') return Object.values(ADDENDA);
  if (kind === 'batch control') return Object.values(batchControlFields(entryClass));
  if (kind === 'file control') return Object.values(fileControlFields(entryClass === 'ADV'));
  return kind === 'trailer' ? Object.values(TRAILER) : [];
}

/** Addenda are free text, and a notice of change holds an account number. */
function secrecyOf(field: NachaField): NamedValue['secrecy'] {
  if (field === ADDENDA.text) return 'whole';
  return field.name === 'account number' ? 'account' : undefined;
}

/** Every record but filler, with its fields by name, after one that stands for the text before them. */
export function* namedNachaRecords(file: NachaFile): Generator<NamedRecord> {
  const leading: NamedValue = { name: 'text', text: file.preamble, secrecy: 'whole' };
  yield { line: 1, offset: 0, kind: 'leading text', identity: '', values: [leading] };
  let entryClass = '';
  let payee = '';
  for (const { line, offset, text } of file.records()) {
    const kind = kindOf(text);
    if (kind === 'filler' || kind === 'blank') continue;
    if (kind === 'batch header') entryClass = cut(text, BATCH_HEADER.entryClass);
    const { routing, account } = entryFields(entryClass);
    if (kind === 'entry') payee = cut(text, routing) + cut(text, account);
    const values = fieldsOf(kind, entryClass).map((field): NamedValue => {
      const secrecy = secrecyOf(field);
      return { name: field.name, text: cut(text, field), ...(secrecy && { secrecy }) };
    });
    const identity = kind === 'entry' || kind === 'addenda' ? payee : '';
    yield { line, offset, kind, identity, values };
  }
}
