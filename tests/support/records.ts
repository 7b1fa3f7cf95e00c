import { stringify } from 'yaml';
import { type ReadRecordsOptions, readRecords } from '../../src/readers/read-records.js';
import { scratchFile } from './scratch.js';

/** Bytes from hex, which may have spaces in it. */
export function hex(text: string) {
  return Buffer.from(text.replace(/\s/g, ''), 'hex');
}

export function layoutFile(layout: object | string) {
  return scratchFile('layout.yaml', typeof layout === 'string' ? layout : stringify(layout));
}

/** Reads `content` as a file, and sorts its records by what became of them. */
export async function readContent(
  content: string | Uint8Array,
  layout?: object | string,
  options: ReadRecordsOptions = {},
) {
  const file = await readRecords(scratchFile('data.txt', content), {
    dictionary: false,
    layout: layout === undefined ? undefined : layoutFile(layout),
    ...options,
  });
  const all = [...file];
  const read = all.filter((record) => record.status === 'read');
  return {
    all,
    read,
    rows: read.map((record) => Object.values(record.fields)),
    skipped: all.filter((record) => record.status === 'skipped').map((record) => record.reason),
    faults: all
      .filter((record) => record.status === 'rejected')
      .map((record) => [record.record, record.faults[0]?.code]),
    columns: file.columns,
    warnings: file.warnings,
  };
}
