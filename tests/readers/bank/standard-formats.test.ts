import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { tieout } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';
import { readBank, sampleStatement } from '../../support/statements.js';

const BAI2 = sampleStatement('slash-and-comma-in-text.bai2').toString();
const OFX = sampleStatement('repeated-fitid.ofx').toString();
const MT940 = sampleStatement('entry-date-over-new-year.sta').toString();
const CAMT = sampleStatement('batch-entry.xml').toString();

describe.each([
  ['bai2', BAI2, 'Pellam', ['76.00', '-15.00']],
  ['ofx', OFX, 'Orrin', ['-120.00', '-3.60']],
  ['mt940', MT940, 'Harrowgate', ['-20.00', '1.15']],
  ['camt', CAMT, 'Ostler', ['-265.00']],
])('%s', (format, sample, name, amounts) => {
  const text = sample.replace(name, 'Müller');
  it.each([
    ['a byte-order mark', `\ufeff${text}`],
    ['UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['UTF-16 with no mark', iconv.encode(text, 'utf-16be')],
    ['a Windows code page', iconv.encode(text, 'windows-1252')],
    ['CR LF and Ctrl-Z', `${text.replaceAll('\n', '\r\n')}\x1a`],
    ['CR alone, after blank lines', `\n\n${text}`.replaceAll('\n', '\r')],
  ])('reads the same with %s', async (_title, content) => {
    const result = await readBank(content);
    expect(result).toMatchObject({ format, valid: true, status: 0, amounts });
    expect(result.lines[0].description).toContain('Müller');
  });

  it('is not valid when cut short', async () => {
    expect(await readBank(sample.slice(0, -24))).toMatchObject({ valid: false, status: 1 });
  });

  it('points at the bytes of a line that follows wide characters', async () => {
    const bytes = Buffer.from(`\ufeff${text.replace('B1<', 'Bü<')}`);
    const { offset } = (await readBank(bytes)).lines.at(-1);
    expect(bytes.toString('utf8', offset)).toMatch(/^(?:16,|<STMTTRN>|:61:|<Ntry>)/);
  });

  it('shows people only the last four digits of the account', async () => {
    const { stdout } = await tieout('bank', 'read', scratchFile('statement', sample));
    expect(stdout).toMatch(/Account \*{4}000\d/);
    expect(stdout).not.toContain('55500');
  });
});

describe('BAI2', () => {
  it.each([
    ['49,115200', '49,115201', /control total of account \*{4}0003 .* 1,152.01, .* 1,152.00/],
    ['115200,4/', '115200,5/', /record count of account/],
    ['98,115200', '98,115300', /control total of group 1/],
    ['98,115200,1', '98,115200,2', /account count of group 1/],
    ['99,115200,1', '99,115200,2', /group count of the file/],
    [',1,8/', ',1,9/', /record count of the file/],
    ['49,115200,4/\n', '', /trailer of account .* is missing/],
    ['16,698', '16,098', /"098" is neither a credit nor a debit/],
  ])('names the fault when %s becomes %s, and returns the rest', async (right, wrong, message) => {
    const result = await readBank(BAI2.replace(right, wrong));
    expect(result).toMatchObject({ valid: false, status: 1 });
    expect(result.messages).toMatch(message);
    expect(result.amounts[0]).toBe('76.00');
  });

  it.each([
    ['padded to 80 bytes', (line) => line.padEnd(80)],
    ['run together', (line) => line.replace(/\/?$/, '/')],
  ])('reads records with no line ends, %s', async (_title, frame) => {
    const content = BAI2.trim().split('\n').map(frame).join('');
    expect(await readBank(content)).toMatchObject({ valid: true, amounts: ['76.00', '-15.00'] });
  });

  it('passes each funds type, and finds the check number after it', async () => {
    const result = await readBank(`01,1,2,240402,0600,1,,,2/
02,2,1,1,240401,,JPY,2/
03,777,,,,,/
16,475,500,S,1,2,3,B1,001042/
16,475,600,D,2,0,100/
88,1,500,B2,1043,Paid 03/16,2024/
16,890,,,,,Notice
16,930,70,V,240403,1200,B3/
49,1170,7/
98,1170,1,9/
99,1170,1,11/`);
    expect(result).toMatchObject({ valid: true, amounts: ['-500.00', '-600.00', '70.00'] });
    expect(result.lines).toMatchObject([
      { number: '001042' },
      { number: '1043', description: 'Paid 03/16,2024' },
      { valueDate: '2024-04-03' },
    ]);
    expect(result.records).toEqual({ read: 4, loaded: 3, skipped: 1, rejected: 0 });
  });
});

describe('OFX', () => {
  it('reads entities, CDATA, stray brackets, small letters and a payee', async () => {
    const content = OFX.replace(
      '<NAME>Orrin Tools Ltd',
      '<memo>\n<PAYEE><NAME>A &amp; B & C < 5 &#233;<![CDATA[ <x>]]></PAYEE><BANKACCTTO><ACCTID>9',
    );
    const { lines, statements } = await readBank(content);
    expect(lines[0].description).toBe('A & B & C < 5 é <x>');
    expect(statements[0].account).toBe('5550001');
  });

  it('keeps the day that the bank wrote, whatever the zone', async () => {
    const { dates } = await readBank(OFX.replace('20240311', '20240311235959.000[-8:PST]'));
    expect(dates[0]).toBe('2024-03-11');
  });

  it('rejects a bad amount with its line, and notices a lost tag', async () => {
    const { findings, amounts } = await readBank(OFX.replace('-3.60', '-3.6O'));
    expect(findings).toMatchObject([{ check: 'statement.record', line: 17 }]);
    expect(amounts).toEqual(['-120.00']);
    expect((await readBank(OFX.replace('<STMTTRN>', '<STMTXRN>'))).valid).toBe(false);
  });
});

describe('MT940', () => {
  const statement = (...lines) =>
    [':20:A', ':25:777', ':28C:1', ':60F:C240301EUR100,', ...lines].join('\n');

  it('gives an entry date the year nearest its value date', async () => {
    expect((await readBank(MT940)).dates).toEqual(['2023-12-29', '2024-01-02']);
  });

  it('states the difference where the balances do not agree', async () => {
    const { findings } = await readBank(MT940.replace('81,15', '81,25'));
    expect(findings).toMatchObject([{ stated: '81.25', recomputed: '81.15', difference: '0.10' }]);
  });

  it.each([
    [':61:240305RC5,NTRFNONREF', '-5.00'],
    [':61:240305RDR5,5NTRFNONREF', '5.50'],
    [':61:240305    DD5,00NMSC', '-5.00'],
    [':61:240305D000000000005,28N044  0121470966      A. Roe', '-5.28'],
    [':61:2403050305C500NTRFNONREF', '500.00'],
  ])('reads %s', async (line, amount) => {
    expect((await readBank(statement(line))).amounts).toEqual([amount]);
  });

  it('reads MT950 in its SWIFT envelope', async () => {
    const body = statement(':61:240305D40,NCHK1042//B7', ':62F:C240305EUR60,');
    const result = await readBank(`{1:F01TESTXX}{2:O950TEST}{4:\n${body}\n-}{5:{CHK:1}}`.repeat(2));
    expect(result).toMatchObject({ valid: true, amounts: ['-40.00', '-40.00'] });
    expect(result.lines[0]).toMatchObject({ number: '1042', id: 'B7' });
    expect(result.warnings[0]).toContain('the one before it closed at 60.00');
  });

  it('does not take a wrapped time for a field', async () => {
    const text = [':61:240305D40,NMSC', ':86:Till 16', ':25:37 Dock', ':62F:C240305EUR60,'];
    const { valid, statements } = await readBank(statement(...text));
    expect([valid, statements.length]).toEqual([true, 1]);
  });

  it('checks the totals of an interim report', async () => {
    const report = ':20:A\n:25:777\n:34F:EUR0,\n:61:240305D40,NMSC\n:90D:1EUR40,\n:90C:0EUR0,';
    expect((await readBank(report)).valid).toBe(true);
    expect((await readBank(report.replace('1EUR40', '1EUR41'))).messages).toMatch(
      /total of debits/,
    );
  });
});

describe('camt.053', () => {
  it('keeps a batch as one line with its details', async () => {
    const { lines } = await readBank(CAMT.replace(/<(\/?)(?=[A-Z])/g, '<$1c:'));
    expect(lines).toMatchObject([
      { amount: '-265.00', details: [{ amount: '-190.00' }, { amount: '-75.00' }] },
    ]);
  });

  it('checks the balances and the summary', async () => {
    expect((await readBank(CAMT.replace('735.00', '753.00'))).findings[0].difference).toBe('18.00');
    const summary =
      '<TxsSummry><TtlDbtNtries><NbOfNtries>2</NbOfNtries></TtlDbtNtries></TxsSummry>';
    const { messages } = await readBank(CAMT.replace('<Ntry>', `${summary}<Ntry>`));
    expect(messages).toMatch(/count of debits .* stated as 2, and works out at 1/);
  });

  it('leaves out an entry that is pending', async () => {
    const result = await readBank(CAMT.replace('BOOK', '<Cd>PDNG</Cd>').replace('735.00', '1000'));
    expect(result).toMatchObject({ valid: true, lines: [], records: { skipped: 1 } });
  });

  it('expands no entity, and refuses endless nesting', async () => {
    const declared = CAMT.replace('<Document', '<!DOCTYPE d [<!ENTITY a "aaaa">]><Document');
    expect((await readBank(declared.replace('Ostler', '&a;'))).messages).toMatch(
      /undefined entity/,
    );
    const nested = await readBank(CAMT.replace('<Ntry>', '<a>'.repeat(100)));
    expect(nested).toMatchObject({ status: 2, error: { code: 'nested-too-deep' } });
  });
});

it.each([
  ['', 'not-a-statement'],
  ['%PDF-1.7\n', 'not-a-statement'],
  ['Dear customer,\nthank you.\n', 'needs-definition'],
])('says that %j is no statement', async (content, code) => {
  expect(await readBank(content)).toMatchObject({ status: 2, error: { code } });
});
