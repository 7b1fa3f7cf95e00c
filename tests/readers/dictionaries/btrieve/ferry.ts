import { readRecords } from '../../../../src/readers/read-records.js';
import { encoded, patched } from '../../containers/btrieve/samples.js';

const RECORD = patched(Buffer.alloc(44), {
  0: "'N' 90 '  ' 1f0ccf07",
  8: '14ae47e17a14f03f 00000000000004c0 0000000000000000',
  32: '00001e07 409c 005ed0b2 c8 01',
});

export const FERRY_VALUES = {
  'FERRY.ROUTE': 'NÉ',
  'FERRY.DAY': '1999-12-31',
  'FERRY.FARES': ['1.01', '-2.50', '0.00'],
  'FERRY.LEFT': '07:30:00',
  'FERRY.SEATS': '40000',
  'FERRY.TICKET': '3000000000',
  'FERRY.DECKS': '200',
  'FERRY.FULL': 'true',
};

/** One sailing. A site's changes may have lengthened the record, or moved the day in its key. */
export function ferryFile({ length = 44, dayAt = 4 } = {}) {
  const route = { offset: 0, length: 4 };
  const day = { offset: dayAt, length: 4, type: 3 };
  const keys = [{ segments: [{ offset: 0, length: 8 }] }, { segments: [day, route] }];
  const record = Buffer.concat([RECORD], length);
  return encoded({ format: 6, recordLength: length, pageSize: 512, keys }, [record]);
}

export async function firstRecord(path: string, options = {}) {
  const file = await readRecords(path, options);
  const [record] = [...file];
  const fields = record?.status === 'read' ? record.fields : null;
  return { fields, evidence: file.evidence, warnings: file.warnings.join('\n') };
}
