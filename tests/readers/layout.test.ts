import { describe, expect, it } from 'vitest';
import { loadLayout } from '../../src/readers/layout.js';
import { hex, layoutFile, readContent } from '../support/records.js';

describe('placing fields', () => {
  it('reads arrays, strides, overlays and filler', async () => {
    const layout = `
      fields:
        - { name: key, length: 5 }
        - { name: firm, within: key, length: 2 }
        - { name: account, within: key, length: 3 }
        - { name: '*', length: 1 }
        - { name: debits, type: number, length: 2, count: 2, stride: 4 }
        - { name: credits, type: number, offset: 8, length: 2, count: 2, stride: 4 }`;
    const { read } = await readContent('01400#11223344\n', layout);
    expect(read[0]?.fields).toEqual({
      key: '01400',
      firm: '01',
      account: '400',
      debits: ['11', '33'],
      credits: ['22', '44'],
    });
  });

  it('reads a template, and warns where a record has fewer or more fields', async () => {
    const bytes = Buffer.from('AB1\n2\n\0\0CD3\n\0\0\0\0EF4\n5\n6\n');
    const layout = { recordLength: 8, template: 'ID:C(2),SALES[2]:N(7*)' };
    const { rows, warnings } = await readContent(bytes, layout);
    expect(rows.map(([, sales]) => sales)).toEqual([
      ['1', '2'],
      ['3', null],
      ['4', '5'],
    ]);
    expect(warnings).toEqual([expect.stringMatching(/end before/), expect.stringMatching(/more/)]);
  });

  it('tells types of record apart, and rejects one of no type', async () => {
    const layout = `
      fields: [{ name: kind, length: 2 }]
      types:
        - { name: head, when: { kind: [01] }, fields: [{ name: date, length: 6, date: MMDDYY }] }
        - { name: line, when: { kind: [02, 10] }, fields: [{ name: amount, type: number }] }`;
    const { read, faults } = await readContent('01031798\n1012.50\n09???\n', layout);
    expect(read).toMatchObject([
      { type: 'head', fields: { date: '1998-03-17' } },
      { type: 'line', fields: { amount: '12.50' } },
    ]);
    expect(faults).toEqual([[3, 'unknown-record-type']]);
  });

  it('rejects an integer that its parent cuts short', async () => {
    const layout = `
      recordLength: 3
      fields:
        - { name: all, type: bytes, length: 3 }
        - { name: count, within: all, type: int, length: 4 }`;
    expect((await readContent(hex('000001'), layout)).faults).toEqual([[1, 'value-cut-short']]);
  });

  it('finds columns by synonym or number, and names one that is missing', async () => {
    const fields = [
      { name: 'account', column: ['Account', 'GL No.'] },
      { name: 'second', column: 2 },
      { name: 'memo', optional: true },
    ];
    const content = 'gl no,Amt\n1000,5\n';
    expect((await readContent(content, { fields })).rows).toEqual([['1000', '5']]);
    await expect(readContent(content, { fields: [{ name: 'date' }] })).rejects.toThrow(
      /no column date; it has gl no and Amt/,
    );
  });
});

describe('a faulty layout', () => {
  it.each([
    ['fields:\n  - name: a\n    lenght: 4', /line 3, fields.0.lenght: there is no such setting/],
    ['fields:\n  - { name: a, type: money }', /line 2, fields.0.type: the type is one of text/],
    ['fields:\n  - { name: a, date: MMYY }', /line 2, fields.0.date: a date is a mask/],
    ['fields:\n  - { name: a, type: float, length: 5 }', /the length of float is 4 or 8/],
    ['fields:\n  - { name: a }\n  - { name: a }', /two fields are called a/],
    ['fields:\n  - { name: a, within: b }', /b, which is not an earlier field/],
    ['fields:\n  - { name: a, length: -1 }', /line 2, fields.0.length/],
    ['encoding: klingon', /line 1, encoding: there is no such encoding/],
    ['container:\n  type: tape', /line 2, container.type/],
    ['container:\n  type: fixed', /container.length/],
    ['types:\n  - { name: a, when: { kind: [1] } }', /no single common field/],
    ['fields: [', /line 1/],
    ['template: "A:Q(3)"', /cannot read the template at "A:Q\(3\)"/],
    ['', /line 1/],
  ])('is named with its place: %j', (text, message) => {
    expect(() => loadLayout(layoutFile(text))).toThrow(message);
  });

  it('may itself be saved in any way', () => {
    const path = layoutFile('\ufefffields:\r\n  - { name: café, length: 4 }\r\n\x1a');
    expect(loadLayout(path).fields).toEqual([{ name: 'café', length: 4 }]);
  });
});
