import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../../scripts/seeded-random.js';
import { payCheck, places } from '../../support/nacha.js';
import { scratchFile } from '../../support/scratch.js';

const CLEAN = readFileSync('tests/data/payments/incoming.csv', 'utf8');
const check = (content: string | Buffer) =>
  payCheck(content, '--definition', 'tests/data/payments/incoming.yaml');

describe('payment tables', () => {
  it.each([
    ['a clean file', CLEAN],
    ['UTF-16', iconv.encode(CLEAN, 'utf-16le', { addBOM: true })],
    ['semicolons and decimal commas', CLEAN.replaceAll(',', ';').replaceAll('.', ',')],
    ['a title and a total', `Payments for March\n\n${CLEAN.toUpperCase()}Total,,,2000.00,\n`],
    [
      'written amounts and dates',
      CLEAN.replace('1250.75', '"$1,250.75"').replace(/2024-03-(\d\d)/g, '$1/03/24'),
    ],
  ])('accepts %s at its limit', async (_, content) => {
    expect(await check(content)).toMatchObject({
      status: 0,
      reply: 'ACK',
      entries: 2,
      accepted: 2,
      credit: '2000.00',
      currencies: ['USD'],
    });
  });

  it('refuses the file for one cent over its limit', async () => {
    expect(await check(CLEAN.replace('749.25', '749.26'))).toMatchObject({
      status: 1,
      reply: 'NACK',
      refusedAt: 'limits',
      rejected: 2,
    });
  });

  it('rejects only the records that are at fault', async () => {
    const more = [
      '2024-03-15,Again,55501234,1250.750,US',
      '2024-03-15,Short,555,1,US',
      '2024-03-15,Euro,55501234,1,EU',
      '2024-03-15,Slip,1,55501234x,US',
    ];
    const result = await check(`${CLEAN}${more.join('\n')}\n`);
    expect(result).toMatchObject({ status: 1, reply: 'ACK', accepted: 2, rejected: 4 });
    expect(places(result.findings)).toEqual([
      '4 duplicate-record',
      '5 record-validation',
      '6 record-validation',
      '7 bad-number',
    ]);
    expect(JSON.stringify(result)).not.toContain('55501234');
  });

  it('reads a fixed file with padding, implied decimals and a mapped side', async () => {
    const definition = scratchFile(
      'fixed.yaml',
      `format: table
header: false
fields:
  - { name: Kind, start: 1, end: 1, is: side, map: { 1: credit, 2: debit } }
  - { name: Branch, start: 2, end: 6, pad: '*', align: right }
  - { name: Amount, start: 7, end: 14, is: amount, decimals: 2 }
intake: { fields: { Branch: { allowed: [HQ] } } }`,
    );
    const result = await payCheck(
      '1***HQ00012550\n2***HQ00000099\n3***HQ00000001\n',
      '--definition',
      definition,
    );
    expect(result).toMatchObject({ credit: '125.50', debit: '0.99', accepted: 2 });
    expect(places(result.findings)).toEqual(['3 bad-side']);
  });

  it('accounts for every record of a damaged file', async () => {
    const random = seededRandom(2);
    for (let round = 0; round < 40; round += 1) {
      const at = random.between(0, CLEAN.length);
      const result = await check(
        Buffer.from(CLEAN)
          .fill(random.between(0, 255), at, at + 1)
          .subarray(0, round % 2 ? at : undefined),
      );
      expect(result.error?.code, `round ${round}`).not.toBe('internal-error');
      if (result.status < 2)
        expect(result.accepted + result.rejected).toBeGreaterThanOrEqual(result.entries);
    }
  });
});
