import { DBFFile } from 'dbffile';
import { expect, it } from 'vitest';
import { Decimal } from '../../../../src/core/decimal.js';
import { corpusExpected, corpusPath, describeWith } from '../../../support/outside.js';
import { records } from './support.js';

/** The corpus states numbers without their trailing zeros. */
function comparable(value: unknown) {
  const text = String(value);
  return /^-?\d+\.\d+$/.test(text) ? new Decimal(text).toFixed() : text;
}

describeWith(['corpus'], 'real dBASE tables', () => {
  for (const expected of corpusExpected('dbf')) {
    it(`reads ${expected.file}`, async () => {
      const { rows, status, stderr } = await records(corpusPath('dbf', expected.file));
      const countOf = (pattern: RegExp) => Number(pattern.exec(stderr)?.[1] ?? 0);
      const rejected = countOf(/(\d+) records? rejected/);
      expect(status).toBe(expected.valid ? 0 : 1);
      expect(rows.length + rejected).toBe(expected.records);
      expect(countOf(/skipped (\d+) records?: a deleted/)).toBe(expected.deleted);
      expect(Object.keys(rows[0])).toHaveLength(expected.fields - (expected.hiddenFields ?? 0));
      if (!expected.valid) {
        expect(stderr).toMatch(/memo/.test(expected.why) ? /memo file .* is missing/ : /NotAYear/);
      }
      if (expected.file === 'invalid_value.dbf') {
        expect(stderr).toContain('Alice');
        return;
      }
      expect(rejected).toBe(0);
      for (const { record, field, value } of expected.samples) {
        expect(comparable(rows[record][field])).toBe(String(value));
      }
    });
  }

  it.each(['dbase_03_fixed', 'dbase_83', 'dbase_currency', 'people', 'vfp9_30_memo'])(
    'agrees with dbffile on every value of %s',
    async (name) => {
      const path = corpusPath('dbf', `${name}.dbf`);
      const theirs = await (await DBFFile.open(path, { encoding: 'cp1252' })).readRecords();
      const { rows } = await records(path, undefined, '--encoding', 'cp1252');
      expect(rows).toHaveLength(theirs.length);
      for (const [index, row] of theirs.entries()) {
        for (const [field, value] of Object.entries(row)) {
          const ours = rows[index][field];
          if (value instanceof Date) expect(value.toISOString()).toContain(ours);
          else if (typeof value === 'number') expect(Number(ours)).toBe(value);
          else expect(ours ?? '').toBe(String(value ?? '').replace(/ +$/, ''));
        }
      }
    },
  );

  it('reads Mazovia, which iconv-lite lacks', async () => {
    const { rows } = await records(corpusPath('dbf', 'mazovia.dbf'));
    expect(rows[1].A2).toMatch(/^Ś.*ś$/);
  });

  it('reports an overflowed amount, and does not read it as zero', async () => {
    const { rows, status, stderr } = await records(
      corpusPath('reports', '10-asterisks-in-number.dbf'),
    );
    expect(rows.map((row) => row.AMOUNT)).toEqual(['950.00']);
    expect(stderr).toMatch(/record 2.*AMOUNT.*\[number-overflow\]/);
    expect(status).toBe(1);
  });

  it('reads blank dates as missing', async () => {
    const { rows, status } = await records(corpusPath('reports', '11-blank-dates.dbf'));
    expect(rows.map((row) => row.CLEARED)).toEqual(['1998-03-17', null, null]);
    expect(status).toBe(0);
  });
});

describeWith(['corpus'], 'real DIF and SYLK sheets', () => {
  for (const type of ['dif', 'sylk']) {
    for (const expected of corpusExpected(type)) {
      it(`reads ${expected.file}`, async () => {
        const path = corpusPath(type, expected.file);
        const { rows, status } = await records(path, `container: {type: ${type}, header: false}`);
        expect(status).toBe(0);
        expect(rows).toHaveLength(expected.records);
        expect(Object.keys(rows[0])).toHaveLength(expected.fields);
        for (const { row, column, value } of expected.samples) {
          expect(rows[row - 1][column]).toBe(value);
        }
        const found = await records(path);
        const headingRows = expected.file.startsWith('error-types') ? 1 : 0;
        expect([found.status, found.rows.length]).toEqual([0, expected.records - headingRows]);
      });
    }
  }

  it.each(['dates-1900.slk', 'dates-1904.slk'])(
    'gives the days that Excel put in %s',
    async (name) => {
      const { rows } = await records(corpusPath('sylk', name));
      expect(rows).toHaveLength(5);
      expect(rows.map((row) => row[2])).toEqual(rows.map((row) => row[3]));
    },
  );
});
