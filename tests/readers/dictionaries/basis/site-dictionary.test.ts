import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { findBasisDictionary } from '../../../../src/readers/dictionaries/basis/site-dictionary.js';
import { loadLayout } from '../../../../src/readers/layout.js';
import { listFolder } from '../../../../src/readers/source-folder.js';
import { tieout } from '../../../support/cli.js';
import { readDamaged } from '../../../support/damage.js';
import { hexNumber, mkeyedBytes } from '../../../support/keyed-files.js';
import { corpusPath, describeWith } from '../../../support/outside.js';
import { scratchFile, scratchFolder } from '../../../support/scratch.js';

/** Name, type, flags, repeat count, field number, offset and length. */
type Column = [string, string, number, number, number, number, number];

const binary = (value: number, bytes: number) =>
  Buffer.from(hexNumber(value, bytes), 'hex').toString('latin1');

function keyed(keyLength: number, records: string[]) {
  const withKeys = records.map((bytes) => ({ key: bytes.slice(0, keyLength), bytes }));
  return mkeyedBytes({ keyLength, recordLength: 128 }, withKeys);
}

/** FILE.1 and LOCAT.1, spelled out from the vendor's templates for them. */
function basisDictionary(folder: string, tables: [string, string, Column[]][], length = 128) {
  const files = tables.map(
    ([table, path]) => `${table.padEnd(16)}About\n${path}\nme\nme\n\x06\0\0${binary(length, 2)}`,
  );
  const columns = tables.flatMap(([table, , own]) =>
    own.map(([name, type, flags, ...numbers], index) => {
      const head = table.padEnd(16) + name.padEnd(16) + binary(index + 1, 2) + type.padEnd(16);
      return `${head}${binary(flags, 1)}\n${numbers.map((each) => binary(each, 2)).join('')}`;
    }),
  );
  return { [`${folder}file.1`]: keyed(16, files), [`${folder}LOCAT.1`]: keyed(32, columns) };
}

const ID: Column = ['ID', 'C', 0xc0, 0, 1, 0, 6];
const DATA = keyed(6, ['OAK001\nxxPADUCAHKY\nunnamed\n10.5\n-2\n2449792\n\x01\x02']);

function lookUp(files: Record<string, string | Uint8Array>, name: string) {
  const folder = listFolder(scratchFolder({ [name]: DATA, ...files }));
  const warnings: string[] = [];
  const entry = folder.entries.find((each) => each.name === name);
  const dictionary = findBasisDictionary(folder, (warning) => warnings.push(warning));
  const layout = entry && dictionary?.layoutFor(entry);
  return { names: layout?.fields?.map((field) => field.name), warnings };
}

describe('the BASIS dictionary', () => {
  it('places columns by their field and offset, with gaps, parts, arrays and dates', async () => {
    const columns: Column[] = [
      ID,
      ['CITY', 'C', 0, 1, 2, 2, 7],
      ['STATE', 'C', 0xc0, 1, 2, 9, 2],
      ['TOWN_CODE', 'C', 0, 1, 2, 3, 3],
      ['DUE', 'N', 0xc0, 2, 4, 0, 14],
      ['SOLD', 'JULIAN', 0xc0, 1, 6, 0, 7],
      ['VISITS', 'U', 0x01, 1, 7, 0, 2],
    ];
    const dictionary = basisDictionary('RWdata/', [['ARCU', '(DATA)ARCU(CID)', columns]]);
    const result = await tieout(
      'records',
      join(scratchFolder({ 'data/ARCUH': DATA, ...dictionary }), 'data/ARCUH'),
    );
    expect(result.jsonLines()[0].fields).toEqual({
      ID: 'OAK001',
      CITY: 'PADUCAH',
      STATE: 'KY',
      TOWN_CODE: 'ADU',
      DUE: ['10.5', '-2'],
      SOLD: '1995-03-15',
      VISITS: '513',
    });
  });

  const named = (name: string): Column[] => [[name, 'C', 0xc0, 0, 1, 0, 6]];
  const site = basisDictionary('RWdata/', [
    ['GLMA', '(DATA)GLMA(CID)(GLYEAR)', named('ACCOUNT')],
    ['APTO', '(DATA)APTO(CID)', named('SHORT')],
    ['APTOP', '(DATA)APTOP(CID)', named('TOPIC')],
    ['ARIN_1', 'C:\\OSAS\\data\\ARINH', named('INVOICE')],
    ['ITEM', '(DATA)ITEM', named('ITEM')],
    ['APCH_1', '(DATA)APCH(CID)', named('CHECK')],
    ['APCH_2', '(DATA)APCH(CID)', named('CONTROL')],
  ]);

  it.each([
    ['data/GLMAH', 'ACCOUNT'],
    ['data/glma001.y99', 'ACCOUNT'],
    ['data2/GLMAAB.LY', 'ACCOUNT'],
    ['data/APTOPH', 'TOPIC'],
    ['data/ARINB', 'INVOICE'],
    ['data/item', 'ITEM'],
    ['data/ITEMLOC', undefined],
    ['data/GLMAH.BAD', undefined],
    ['data/GLMAHHHH', undefined],
  ])('from a sibling folder, gives %s the layout with %s', (name, field) => {
    expect(lookUp(site, name)).toMatchObject({ names: field && [field], warnings: [] });
  });

  it('does not describe a program or an export that is named like data', () => {
    expect(lookUp({ ...site, ARINV0: '<<bbx>>\x04' }, 'ARINV0').names).toBeUndefined();
    expect(lookUp({ ...site, GLMAH: 'a,b\n1,2\n' }, 'GLMAH').names).toBeUndefined();
  });

  it('describes a dump by the file that it was printed from', () => {
    const dump = 'C:/OSAS/data/GLMAH - Master File\nKey Chain 0: >1<\n1: >1<\n';
    expect(lookUp({ ...site, 'out.txt': dump }, 'out.txt').names).toEqual(['ACCOUNT']);
  });

  it('does not choose among types of record', () => {
    const warnings = [expect.stringContaining('APCH_1 and APCH_2')];
    expect(lookUp(site, 'APCHH')).toEqual({ names: undefined, warnings });
  });

  it('is taken from the nearer of two installations', () => {
    const of = (folder: string) =>
      basisDictionary(`${folder}/RWdata/`, [['GLMA', '', named(folder)]]);
    expect(lookUp({ ...of('new'), ...of('old') }, 'old/data/GLMAH').names).toEqual(['old']);
  });

  it('warns where a copy of it, as near, disagrees', () => {
    const backup = basisDictionary('RWdata2/', [['GLMA', '', named('OLD')]]);
    const warnings = [expect.stringContaining('RWdata2/file.1 differs')];
    expect(lookUp({ ...site, ...backup }, 'data/GLMAH')).toEqual({ names: ['ACCOUNT'], warnings });
  });

  it('warns where it gives another record length than the file has', () => {
    const { warnings } = lookUp(basisDictionary('', [['ARCU', '', [ID]]], 1088), 'ARCUH');
    expect(warnings).toEqual([expect.stringContaining('128 bytes, and 1088')]);
  });

  it('is set aside whole, with a warning, when any of it is lost', async () => {
    const columns = site['RWdata/LOCAT.1'] as Buffer;
    const cut = lookUp({ ...site, 'RWdata/LOCAT.1': columns.subarray(0, 1500) }, 'GLMAH');
    expect(cut).toEqual({ names: undefined, warnings: [expect.stringContaining('cut short')] });
    const { entries } = listFolder(scratchFolder({ ...site, GLMAH: DATA }));
    await readDamaged('LOCAT.1', columns, (path) => {
      const swapped = entries.map((each) => (/LOCAT/.test(each.name) ? { ...each, path } : each));
      const dictionary = findBasisDictionary({ path: '', entries: swapped }, () => {});
      for (const entry of entries) dictionary?.layoutFor(entry);
    });
  });
});

describe('template files', () => {
  const report = 'File Layouts\n\nTemplate: DIM ARCU$: "ID:C(6*),\nDUE[2]:N(1\n4*)"\nKNUM 0';

  it.each([
    ['arcu.TPL', 'ID:C(6*),DUE[2]:N(14*)\r\n'],
    ['ARCU.tpl', '\ufeffREM customers\nID:C(6*)\nDUE[2]:N(14*)\n'],
    ['ARCU.tpl', 'dim rec$:"ID:C(6*),"+"DUE[2]:N(14*)"'],
    ['sysfil/AR.TPL', 'ARIN=N:C(1*)\nARCUxxx  ID:C(6*),\n  DUE[2]:N(14*)\n'],
    ['layouts.tpl', report],
    ['sysfil/OSTPL', keyed(8, ['ARCU   1\nID:C(6*),\n', 'ARCU   2\nDUE[2]:N(14*)\n'])],
  ])('are found in %s (%#)', (name, content) => {
    expect(lookUp({ [name]: content }, 'data/ARCUH')).toEqual({
      names: ['ID', 'DUE'],
      warnings: [],
    });
  });

  it('serve as a layout, unless they hold several templates', () => {
    expect(loadLayout(scratchFile('report.txt', report)).fields?.length).toBe(2);
    expect(() => loadLayout(scratchFile('t', 'A=N:C(1*)\nB=M:C(2)'))).toThrow(/for A and B/);
  });

  it.each(['B:Q(1)', 'B:I(9)', 'B:I(2*)', 'B[0]:C(1)', 'B:C(1*=300)', 'B:C(99999999)', 'B:C'])(
    'are not used where they hold %s',
    (bad) => {
      const warnings = [expect.stringContaining(bad)];
      expect(lookUp({ 'ARCU.tpl': `A:C(1),${bad}` }, 'ARCUH')).toEqual({
        names: undefined,
        warnings,
      });
    },
  );
});

describeWith(['corpus'], 'real BBj dictionaries in one folder', () => {
  it('describe their own tables and no others', () => {
    const folder = listFolder(corpusPath('bbx'));
    const warnings: string[] = [];
    const dictionary = findBasisDictionary(folder, (warning) => warnings.push(warning));
    const described = folder.entries.flatMap((entry) => {
      const fields = dictionary?.layoutFor(entry)?.fields;
      return fields === undefined ? [] : `${entry.name} ${fields.length}`;
    });
    expect(described).toEqual(['chile/CUSTOMER 26', 'chile/DD_INDEX_USAGE 3', 'tc15/CUST1.DAT 13']);
    expect(warnings).toEqual([]);
  });
});
