import { LIMITS } from '../../../core/limits.js';
import { openBbx } from '../../containers/bbx/native.js';
import type { RawRecord } from '../../containers/container.js';
import type { Field } from '../../fields/field.js';
import type { Reading } from '../../reading.js';
import { RecordDecoder } from '../../record-decoder.js';
import { SourceFile } from '../../source-file.js';
import type { FolderEntry } from '../../source-folder.js';
import { badDictionary } from './definition.js';

const DICTIONARY_BYTES_MAX = LIMITS.descriptionBytes * 8;

export type Row = Readonly<Record<string, string | undefined>>;

/** Every record of a dictionary's file, or an error: a column lost would shift those after it. */
export function* soundRecords(entry: FolderEntry): Generator<RawRecord> {
  const file = new SourceFile(entry.path, entry.name);
  try {
    if (file.size > DICTIONARY_BYTES_MAX) throw badDictionary(`${entry.name} is too large.`);
    const stream = openBbx(file);
    let count = 0;
    for (const record of stream.records()) {
      if (record.damage !== undefined) throw badRecord(entry, record, record.damage);
      count += 1;
      yield record;
    }
    const [loss] = stream.losses;
    if (loss !== undefined) throw badDictionary(`${entry.name} ${loss}.`);
    if (count !== (stream.statedCount ?? count)) {
      throw badDictionary(`${entry.name} does not hold as many records as it says.`);
    }
  } finally {
    file.close();
  }
}

export function readRows(entry: FolderEntry, fields: readonly Field[]): Row[] {
  const reading: Reading = {
    evidence: 'documented',
    basis: null,
    container: { type: 'bbx' },
    form: 'bytes',
    encoding: 'latin1',
    types: [{ name: null, when: {}, fields }],
  };
  const decoder = new RecordDecoder(reading);
  return Array.from(soundRecords(entry), (record) => {
    const { values } = decoder.decode(record, { spans: false });
    const error = values.find((value) => value.error !== null)?.error;
    if (error) throw badRecord(entry, record, error.message);
    return Object.fromEntries(values.map(({ name, value }) => [name, value ?? undefined]));
  });
}

function badRecord(entry: FolderEntry, record: RawRecord, fault: string): Error {
  return badDictionary(`${entry.name} record ${record.number}, byte ${record.offset}: ${fault}.`);
}
