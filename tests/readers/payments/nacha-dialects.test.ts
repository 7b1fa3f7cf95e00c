import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { tieout } from '../../support/cli.js';
import { edited, joined, PAYROLL, padded, payCheck, places } from '../../support/nacha.js';
import { scratchFile, scratchFolder } from '../../support/scratch.js';

const BLOCK = padded(PAYROLL);
const TRAILER = '?TRAILEREFF2301987654321 000120000223085'.padEnd(94);
const SWEEP = [
  ...edited(PAYROLL, [3, 2, '27'], [4, 2, '37']).slice(0, 4),
  '820000000200223456780000000000000000000000001987654321                         123456780000001',
  '9000001000001000000020022345678000000000000000000000000'.padEnd(94),
];
const ACCENTED = edited(BLOCK, [2, 5, 'LANTÉRN'], [3, 55, 'Renée']);
const BY_BYTES = ACCENTED.map((record) =>
  /[Éé]/.test(record) ? record.replace(/(WORKS|RSH) /, '$1') : record,
);

const DIALECTS: [string, string, object][] = [
  ['CRLF', joined(BLOCK), { terminator: 'crlf', padding: 'blocks', offset: true }],
  ['LF', joined(BLOCK, '\n'), { terminator: 'lf', fits: ['MAS 90', 'OSAS'] }],
  ['CR', joined(BLOCK, '\r'), { terminator: 'cr' }],
  ['LF then CR', joined(BLOCK, '\n\r'), { terminator: 'lfcr' }],
  ['no line ends', joined(BLOCK, ''), { terminator: 'none' }],
  ['no last line end', BLOCK.join('\r\n'), { terminator: 'crlf' }],
  ['Ctrl-Z', `${joined(BLOCK)}\x1a`, { endOfFileMark: true }],
  [
    'Ctrl-Z without line ends',
    `${joined(BLOCK, '')}\x1a`,
    { endOfFileMark: true, terminator: 'none' },
  ],
  ['no filler', joined(PAYROLL), { padding: 'none' }],
  ['trimmed lines', joined(BLOCK.map((record) => record.trimEnd())), { terminator: 'crlf' }],
  [
    'nines in the control',
    joined(edited(BLOCK, [7, 56, '9'.repeat(39)])),
    { padding: 'blocks-and-control', fits: ['MAS 90'] },
  ],
  ['a bank id record', joined(['1234 HARBOR ID'.padEnd(94), ...BLOCK]), { leadingText: true }],
  [
    'a bank id without line ends',
    joined(['$$ADD ID=X'.padEnd(94), ...BLOCK], ''),
    { leadingText: true },
  ],
  ['a long login line', joined(['LOGIN hunter2 '.repeat(18), ...BLOCK]), { leadingText: true }],
  ['a security prefix', `hunter2${joined(BLOCK)}`, { leadingText: true }],
  [
    'the First Hawaiian trailer',
    joined([...BLOCK, TRAILER]),
    { trailer: 'first-hawaiian', fits: ['MAS 90'] },
  ],
  ['a trailer without line ends', joined([...BLOCK, TRAILER], ''), { trailer: 'first-hawaiian' }],
  ['a sweep', joined(padded(SWEEP)), { sweep: 'debits', offset: false, fits: ['Springbrook'] }],
];

const UNTIDY: [string, string | Buffer][] = [
  ['a byte-order mark', `\ufeff${joined(BLOCK)}`],
  ['UTF-16', iconv.encode(joined(ACCENTED), 'utf-16le', { addBOM: true })],
  ['UTF-16, big end first', iconv.encode(joined(ACCENTED, ''), 'utf-16be', { addBOM: true })],
  ['Windows 1252', iconv.encode(joined(ACCENTED), 'windows-1252')],
  ['code page 437', iconv.encode(joined(ACCENTED, ''), 'cp437')],
  ['UTF-8 padded by characters', joined(ACCENTED, '')],
  ['UTF-8 padded by bytes', joined(BY_BYTES)],
  ['blank lines', `\n${joined(BLOCK, '\n  \n')}`],
  ['mixed line ends', joined(BLOCK.slice(0, 3), '\n') + joined(BLOCK.slice(3))],
  ['a line end after each block', `${joined(BLOCK, '')}\r\n`],
  ['trailing blanks', joined(BLOCK, '    \n')],
  [
    'spare filler that is counted',
    joined([...edited(BLOCK, [7, 13, '2']), ...Array(10).fill(BLOCK[9])]),
  ],
];

async function rewritten(content: string | Buffer, ...flags: string[]) {
  const output = join(scratchFolder(), 'out.ach');
  const result = await tieout(
    'pay',
    'rewrite',
    scratchFile('in.ach', content),
    '-o',
    output,
    ...flags,
  );
  return existsSync(output) ? readFileSync(output, 'latin1') : result.stderr;
}

async function savedDialect(content: string) {
  const path = join(scratchFolder(), 'dialect.yaml');
  await payCheck(content, '--save-dialect', path);
  return path;
}

describe('NACHA dialects', () => {
  it.each(DIALECTS)('recognises %s, saves it, and writes it back', async (_, content, traits) => {
    const result = await payCheck(content);
    expect(result).toMatchObject({ valid: true, debit: '2230.85', dialect: traits });
    expect(JSON.stringify(result)).not.toContain('hunter2');
    expect(await rewritten(content)).toBe(content);
    const plain = 'sweep' in traits ? content : joined(PAYROLL, '\n');
    expect(await rewritten(plain, '--dialect', await savedDialect(content))).toBe(content);
  });

  it.each(UNTIDY)('reads %s as the clean file, and keeps its bytes', async (_, content) => {
    expect(await payCheck(content)).toMatchObject({
      valid: true,
      entries: 3,
      credit: '2230.85',
      warnings: [],
    });
    expect(await rewritten(content)).toBe(Buffer.from(content).toString('latin1'));
  });

  it('gives the record lengths that MAS 90 documents', async () => {
    for (const [terminator, bytes] of Object.entries({
      crlf: 96,
      none: 94,
      lf: 95,
      cr: 95,
      lfcr: 96,
    })) {
      const dialect = scratchFile('d.yaml', `format: nacha\nterminator: ${terminator}`);
      expect((await rewritten(joined(PAYROLL), '--dialect', dialect)).length).toBe(bytes * 10);
    }
  });

  it('counts 32 records in the trailer of three blocks', async () => {
    const batches = Array(4).fill(PAYROLL.slice(1, 6)).flat();
    const control = '9000004000003000000120138765424000000892340000000892340'.padEnd(94);
    const dialect = scratchFile('d.yaml', 'format: nacha\ntrailer: first-hawaiian');
    const text = await rewritten(joined([PAYROLL[0], ...batches, control]), '--dialect', dialect);
    expect(text.split('\r\n')[30]).toBe('?TRAILEREFF2301987654321 000320000892340'.padEnd(94));
  });

  it('checks every figure of the trailer', async () => {
    const wrong = edited([...BLOCK, TRAILER], [11, 15, '2'], [11, 30, '0'], [11, 40, '6']);
    expect(places((await payCheck(joined(wrong))).findings)).toEqual([
      '11 trailer-mismatch',
      '11 trailer-count',
      '11 trailer-total',
    ]);
  });

  it('says that a sweep has no control for its debits, and believes only a whole one', async () => {
    expect(places((await payCheck(joined(SWEEP))).warnings)).toEqual(['6 sweep']);
    const half = edited(SWEEP, [6, 32, '000000223085']);
    expect(places((await payCheck(joined(half))).findings)).toEqual(['5 batch-debits']);
    const withOffset = edited(PAYROLL, [6, 21, '0'.repeat(12)], [7, 32, '0'.repeat(12)]);
    expect((await payCheck(joined(withOffset))).valid).toBe(false);
    const noSweep = scratchFile('d.yaml', 'format: nacha\npadding: none');
    expect((await payCheck(joined(SWEEP), '--dialect', noSweep)).valid).toBe(false);
  });

  it('takes entries alone only where the dialect allows it', async () => {
    const content = joined(PAYROLL.slice(2, 4));
    expect(await payCheck(content)).toMatchObject({
      status: 1,
      entries: 2,
      dialect: { entriesOnly: true },
    });
    expect(await payCheck(content, '--dialect', await savedDialect(content))).toMatchObject({
      status: 0,
      credit: '2230.85',
    });
  });

  it('lists how a file departs from a saved dialect', async () => {
    const dialect = await savedDialect(joined(['LOGIN', ...BLOCK]));
    const { findings } = await payCheck(joined(PAYROLL, '\n'), '--dialect', dialect);
    expect(findings.map((finding) => finding.field)).toEqual([
      'terminator',
      'leadingText',
      'padding',
    ]);
  });

  it('makes prenotes of a live file, the offset included', async () => {
    const zero = '0'.repeat(10);
    const expected = edited(
      BLOCK,
      [3, 2, '23'],
      [3, 30, zero],
      [4, 2, '33'],
      [4, 30, zero],
      [5, 2, '28'],
      [5, 30, zero],
      [6, 21, '0'.repeat(24)],
      [7, 32, '0'.repeat(24)],
    );
    expect(await rewritten(joined(BLOCK), '--prenote')).toBe(joined(expected));
  });

  it('will not give a tampered file new controls', async () => {
    expect(await rewritten(joined(edited(BLOCK, [3, 30, '1'])))).toContain(
      '[invalid-payment-file]',
    );
  });
});
