import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../../scripts/seeded-random.js';
import { readDamaged } from '../../../support/damage.js';
import { scratchFolder } from '../../../support/scratch.js';
import { encoded } from '../../containers/btrieve/samples.js';
import { FERRY_VALUES, ferryFile, firstRecord } from './ferry.js';

const BYTES = { B: 1, L: 1, I: 2, R: 4, D: 4, T: 4, N: 8 };

/** From `NAME TYPE SIZE DECIMALS ELEMENTS`, laid end to end. */
function descriptor(name: string, fields: string[]) {
  let end = 0;
  return fields.map((text) => {
    const [field, type, ...numbers] = text.split(' ');
    const [size, decimals = 0, elements = 0] = numbers.map(Number);
    const [offset, length] = [end, BYTES[type] ?? size];
    end += length * Math.max(1, elements);
    return { name, field, type, size, decimals, elements, offset, length };
  });
}

function fileOf(columns, rows) {
  const recordLength = columns.at(-1).offset + columns.at(-1).length;
  const records = rows.map((row) => {
    const record = Buffer.alloc(recordLength, ' ');
    for (const { field, type, offset, length } of columns) {
      if (type === 'A') record.write(row[field] ?? '', offset, length);
      else if (type === 'N') record.writeDoubleLE(row[field] ?? 0, offset);
      else record.writeUIntLE(row[field] ?? 0, offset, length);
    }
    return record;
  });
  return encoded({ format: 5, recordLength, pageSize: 512 }, records);
}

const FERRY = descriptor('FERRY', [
  'FERRY.ROUTE A 4',
  'FERRY.DAY D 8',
  'FERRY.FARES N 12 2 3',
  'FERRY.LEFT T 8',
  'FERRY.SEATS I 5',
  'FERRY.TICKET R 10',
  'FERRY.DECKS B 3',
  'FERRY.FULL L 1',
]);
const FILELOC = descriptor('FILELOC', ['LOC_BUFF_NAME A 8', 'LOC_FILE_NAME A 8']);

/** The real order and widths are not known, so every seed makes up its own. */
function filedict(seed: number, alter = (row) => row) {
  const random = seededRandom(seed);
  const numbers = ['SIZE', 'DEC', 'ARRAY_ELE', 'HSIZE'].map(
    (name) => `DICT_${name} ${random.pick(['B', 'I', 'R', 'N'])} 5`,
  );
  const offsets = ['OFFSET', 'HOFFSET'].map((name) => `DICT_${name} ${random.pick(['I', 'R'])} 5`);
  const texts = ['DICT_BUFF_NAME A 8', 'DICT_FIELD_NAME A 15', 'DICT_TYPE A 1', 'DICT_DESC A 40'];
  const shuffled = [...numbers, ...offsets, ...texts]
    .map((field) => ({ field, rank: random.next() }))
    .sort((left, right) => left.rank - right.rank);
  const own = descriptor(
    'FILEDICT',
    shuffled.map(({ field }) => field),
  );
  const rows = [...FERRY, ...own, ...FILELOC].map(alter).map((row) => ({
    DICT_BUFF_NAME: row.name,
    DICT_FIELD_NAME: row.field,
    DICT_TYPE: row.type,
    DICT_SIZE: row.size,
    DICT_DEC: row.decimals,
    DICT_ARRAY_ELE: row.elements,
    DICT_OFFSET: row.offset,
    DICT_HOFFSET: row.offset,
    DICT_DESC: 'See DICT_FIELD_NAME'.slice(0, row.name === 'FERRY' ? 40 : 3),
  }));
  return fileOf(own, rows);
}

const readThrough = (files, name = 'FERRY.B') =>
  firstRecord(join(scratchFolder({ [name]: ferryFile(), ...files }), name));

describe('FILEDICT', () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8])('has its layout found by itself (seed %i)', async (seed) => {
    const found = await readThrough({ 'FILEDICT.B': filedict(seed) });
    expect(found).toEqual({ fields: FERRY_VALUES, evidence: 'dictionary', warnings: '' });
  });

  it('learns from FILELOC which files share a descriptor', async () => {
    const locations = fileOf(FILELOC, [{ LOC_FILE_NAME: 'FERRYHST', LOC_BUFF_NAME: 'FERRY' }]);
    const files = { 'filedict.b': filedict(1), 'fileloc.b': locations };
    expect((await readThrough(files, 'FERRYHST.B07')).fields).toEqual(FERRY_VALUES);
  });

  it.each([
    ['DICT_OFFSET', { offset: 200 }, 'no layout of its records was found'],
    ['DICT_DESC', { size: 39 }, 'no layout of its records was found'],
    ['DICT_DEC', { type: 'A' }, 'no layout of its records was found'],
    ['FERRY.FARES', { elements: 2 }, 'FERRY.LEFT starts at byte 32'],
  ])('is set aside where %s is misdescribed', async (field, change, reason) => {
    const altered = filedict(1, (row) => (row.field === field ? { ...row, ...change } : row));
    const { evidence, warnings } = await readThrough({ 'FILEDICT.B': altered });
    expect(evidence).toBeNull();
    expect(warnings).toContain(reason);
  });

  it('survives damage', () => {
    const data = ferryFile();
    const read = (path: string) => {
      writeFileSync(join(path, '../FERRY.B'), data);
      return firstRecord(join(path, '../FERRY.B'));
    };
    return readDamaged('FILEDICT.B', filedict(2), read, 120);
  });
});
