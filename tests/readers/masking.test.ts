import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { maskCardNumbers } from '../../src/readers/masking.js';
import { hex, readContent } from '../support/records.js';

const textOf = (record, encoding = 'utf-8') => iconv.decode(hex(record.hex), encoding);

describe('sensitive fields', () => {
  const fields = [
    { name: 'password', length: 6, sensitive: true },
    { name: 'ssn', length: 9, type: 'number', sensitive: 'last-four' },
    { name: 'pay', length: 5, type: 'number' },
  ];

  it.each(['utf-8', 'utf-16le', 'cp437'])('are masked in values and bytes: %s', async (name) => {
    const content = iconv.encode('sésam 12345678912.50\n', name);
    const { rows, read } = await readContent(content, { fields }, { raw: true, encoding: name });
    expect(rows).toEqual([['*****', '*****6789', '12.50']]);
    expect(textOf(read[0], name)).toBe('***** *****678912.50');
  });

  it('are masked in a table, even where the cell is escaped', async () => {
    const layout = { fields: [{ name: 'id' }, { name: 'secret', sensitive: true }] };
    const content = 'id,secret\n1,"ab""cd"\n2,\n3,hunter\n';
    const { rows, read } = await readContent(content, layout, { raw: true });
    expect(rows.map(([, secret]) => secret)).toEqual(['*****', '', '******']);
    expect(read.map((record) => textOf(record))).toEqual(['1,"******"', '2,', '3,******']);
  });

  it('keep no digits of a packed number', async () => {
    const layout = {
      recordLength: 9,
      fields: [{ name: 'card', type: 'packed', length: 9, sensitive: 'last-four' }],
    };
    const { read } = await readContent(hex('04 11 11 11 11 11 11 11 1C'), layout, { raw: true });
    expect(read[0]?.hex).toBe('2a'.repeat(9));
  });

  it.each(['utf-8', 'utf-16le'])('stay hidden in a row that has slipped: %s', async (name) => {
    const layout = { fields: [{ name: 'name' }, { name: 'ssn', sensitive: true }] };
    const content = iconv.encode('name,ssn\nIlex, Ann,123-45-6789\n', name);
    const { all, faults } = await readContent(content, layout);
    expect(faults).toHaveLength(1);
    expect(textOf(all[0], name)).not.toMatch(/\d/);
  });
});

it('hides card numbers in free text, and leaves other long numbers', () => {
  expect(maskCardNumbers('Visa 4111 1111 1111 1111 0927, order 1234567890123')).toBe(
    'Visa **** **** **** 1111 ****, order 1234567890123',
  );
});
