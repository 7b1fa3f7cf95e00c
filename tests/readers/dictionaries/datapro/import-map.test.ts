import { describe, expect, it } from 'vitest';
import { parseImportMap } from '../../../../src/readers/dictionaries/datapro/import-map.js';
import { readRecords } from '../../../../src/readers/read-records.js';
import { tieout } from '../../../support/cli.js';
import { expectRecordsSurviveDamage, readDamaged } from '../../../support/damage.js';
import { scratchFile } from '../../../support/scratch.js';

// The two default maps of Check Reconciliation 7.3, with its manual's sample figures.
const ENTRIES_MAP = [
  '*"Account #",75,5,"STRING",1,5',
  '*"Check #",0,10,"STRING",6,10',
  '*"Date",11,6,"DATE",16,6',
  '*"Type",18,2,"CHAR",22,2',
  '*"Origin",19,2,"CHAR",24,2',
  '*"Description",20,30,"STRING",26,30',
  '*"Trans #",51,5,"STRING",56,5',
  '*"Amount",58,15,"DOUBLE",61,15',
  '"LRL",75',
].join('\r\n');
const CLEARED_MAP = [
  '*"Account #",75,5,"STRING",1,5',
  '*"Check #",0,10,"STRING",6,10',
  '*"Amount",58,15,"DOUBLE",16,15',
  '"LRL",30',
].join('\r\n');

const ENTRIES = [
  '1    12157     0103971 4 Emp: ASH-106                                645.88',
  '1    12158     0103971 4 Emp: BAY-104                                766.95',
  '1    12159     0103971 4 Emp: COX-102                                576.16',
];
const COMMA_ENTRIES = [
  '"1","12157","010397",1,4,"Emp: ASH-106", "",\t645.88',
  '"1","12158","010397",1,4,"Emp: BAY-104", "",\t766.95',
  '"1","12159","010397",1,4,"Emp: COX-102", "",\t576.16',
];
const CLEARED = ['1    12157              645.88', '1    12158              766.95'];
const lines = (rows: string[]) => rows.map((row) => `${row}\r\n`).join('');
const FRAMINGS = [
  ['fixed', ENTRIES.join('')],
  ['fixed, with a last line end', `${ENTRIES.join('')}\r\n\x1a`],
  ['variable', lines(ENTRIES.map((row) => `${row} more, data`))],
  ['comma', lines(COMMA_ENTRIES)],
  ['comma, unquoted', lines(COMMA_ENTRIES).replaceAll('"', '')],
];

async function read(map: string, content: string) {
  const [data, layout] = [scratchFile('IN.PRN', content), scratchFile('CR.MAP', map)];
  const result = await tieout('records', data, '--layout', layout);
  return { ...result, rows: result.jsonLines().map((line) => line.fields) };
}

describe('Data Pro import files', () => {
  it.each(FRAMINGS)('reads entries framed as %s', async (_framing, content) => {
    const { rows, status } = await read(ENTRIES_MAP, content);
    expect(rows[0]).toEqual({
      'Account #': '1',
      'Check #': '12157',
      Date: '1997-01-03',
      Type: '1',
      Origin: '4',
      Description: 'Emp: ASH-106',
      'Trans #': '',
      Amount: '645.88',
    });
    expect([status, ...rows.map((row) => row.Amount)]).toEqual([0, '645.88', '766.95', '576.16']);
  });

  it.each([
    CLEARED.join(''),
    lines(CLEARED),
    lines(['"1","12157", 645.88', '"1","12158", 766.95']),
  ])('reads cleared checks from %j', async (content) => {
    expect((await read(CLEARED_MAP, content)).rows).toEqual([
      { 'Account #': '1', 'Check #': '12157', Amount: '645.88' },
      { 'Account #': '1', 'Check #': '12158', Amount: '766.95' },
    ]);
  });

  it.each(['7    645888          ', '7    64588\r\n8         \r\n', '"7",64588\r\n"8",\r\n'])(
    'supplies a constant, implied cents and a blank zero in %j',
    async (content) => {
      const map = [
        '*"10 Account #",75,5,"STRING",-1,2',
        '*"Check #",0,10,"STRING",1,5',
        '*"Amount [$]",58,15,"DOUBLE",6,5',
        '"LRL",10',
      ].join('\n');
      expect((await read(map, content)).rows).toEqual([
        { 'Account #': '10', 'Check #': '7', Amount: '645.88' },
        { 'Account #': '10', 'Check #': '8', Amount: '0' },
      ]);
    },
  );

  it.each([
    [CLEARED.join('').slice(0, -3), 'it has 27 bytes where 30'],
    [lines([CLEARED[0], CLEARED[1].slice(0, -4)]), 'inside an amount'],
    [lines(['"1","12157",645.88', '"1","12158"']), 'it has 2 values, and the map has 3'],
    [lines(['"1","12157",645.88', '"1","12158",1,766.95']), 'it has 4 values'],
  ])('rejects the damaged record of %j', async (content, message) => {
    const { rows, status, stderr } = await read(CLEARED_MAP, content);
    expect([rows.length, status, stderr]).toEqual([1, 1, expect.stringContaining(message)]);
  });

  it.each(FRAMINGS)('survives damage to %s', (_framing, content) => {
    const layout = scratchFile('CR0415.MAP', ENTRIES_MAP);
    return expectRecordsSurviveDamage('IN.PRN', Buffer.from(content), { layout }, 30);
  });
});

describe('Data Pro maps', () => {
  it('keeps all that a line says', () => {
    expect(parseImportMap('“Cost [$][A]”, 58, 15, “double”, 1, 9\n"LRL",9', 'A.MAP')).toEqual({
      recordLength: 9,
      fields: [
        {
          name: 'Cost',
          type: 'DOUBLE',
          isRequired: false,
          internalOffset: 58,
          internalLength: 15,
          start: 1,
          length: 9,
          constant: null,
          hasImpliedCents: true,
          isAdded: true,
        },
      ],
    });
  });

  it.each([
    ['"DOUBLE"', '"MONEY"', 'line 3: the type MONEY'],
    ['"LRL",30', '"LRL",29', 'line 4: Amount ends at column 30'],
    [',6,10', ',6', 'line 2: this is neither'],
    ['Check #', 'Amount', 'line 3: two fields'],
  ])('names the line where %s became %s', (good, bad, message) => {
    expect(() => parseImportMap(CLEARED_MAP.replace(good, bad), 'A.MAP')).toThrow(message);
  });

  it('survives damage', () => {
    const data = scratchFile('IN.PRN', lines(ENTRIES));
    return readDamaged('CR0415.MAP', Buffer.from(ENTRIES_MAP), async (layout) => [
      ...(await readRecords(data, { layout })),
    ]);
  });
});
