import { describe, expect, it } from 'vitest';
import { read, sample } from './support.js';

const CHECKS = sample('starr-check-transactions');
const REGISTER = sample('osas-bank-register');

function withTabStops(text: string) {
  const tabbed = (line: string) => line.replace(/.{8}/g, (stop) => stop.replace(/ {2,}$/, '\t'));
  return text.split('\r\n').map(tabbed).join('\r\n');
}

describe.each([
  ['Unix line ends', (text) => text.replaceAll('\r\n', '\n')],
  ['old Mac line ends', (text) => text.replaceAll('\r\n', '\r')],
  ['no form feeds', (text) => text.replaceAll('\f', '')],
  ['a form feed in place of a line end', (text) => text.replaceAll('\r\n\f', '\f')],
  ['PCL', (text) => `\x1b%-12345X@PJL ENTER\r\n\x1bE\x1b&l8D\x1b(s16.6h0T${text}\f\x1bE`],
  ['Epson codes', (text) => `\x1b@\x0f\x1bC\0\x0b\x1bx1\0\0${text}\x12\f\x1a`],
  ['bold by overstrike', (text) => text.replace(/^.*-?200\.00.*$/m, '$&\r$&')],
  ['bold by backspace', (text) => text.replace('200.00', '2\b200.00')],
  ['a left margin', (text) => text.replace(/^(?=.)(\f?)/gm, '$1     ')],
  ['tab stops', withTabStops],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['two copies', (text) => `${text}\f${text}`, ['starr']],
] as [string, (text: string) => string | Buffer, string[]?][])('with %s', (_name, change, only) => {
  it('reads the same', async () => {
    for (const text of only ? [CHECKS] : [CHECKS, REGISTER]) {
      const changed = await read(change(text));
      expect(changed.rows).toEqual((await read(text)).rows);
      expect(changed.status).toBe(0);
    }
  });
});

it('reads a report whose cells are parted by tabs', async () => {
  const { rows, status } = await read(
    [
      'Bank Account Register',
      'Bank ID\tCheck\tDate\tType\tDescription\tRef.\tSrc.\tClr.\tPost\tAddition\tDeduction\tBalance',
      'B1\tBank Account\t\tLakeside\t\t\t\t\t\tBalance Forward\t\t600.00',
      '\t17\t12/04/2013\tDISB\tRENT\t\tBR\t\tY\t\t200.00\t400.00',
      '\t\t\t\t\t\t\t\t\tEnding Balance\t\t400.00',
    ].join('\n'),
  );
  expect(rows[1]).toMatchObject({ description: 'RENT', source: 'BR', deduction: '200.00' });
  expect(status).toBe(0);
});

it('reads a second run for other dates', async () => {
  const { rows, status } = await read(CHECKS + CHECKS.replaceAll('/93', '/94'));
  expect([rows.length, rows[7].date, status]).toEqual([14, '1994-09-01', 0]);
});

describe("the report's own controls", () => {
  it.each([
    [CHECKS.replace('-300.00', '-330.00'), 'prints sum 1950.00, and what was read gives 1920.00'],
    [CHECKS.replace('7 records', '8 records'), 'prints count 8, and what was read gives 7'],
    [CHECKS.slice(0, CHECKS.indexOf('\f')), 'may have been cut short'],
    [CHECKS.replace('PAGE 2', 'PAGE 3'), 'page 3 follows page 1'],
    [CHECKS.replace('-300.00', '*******'), 'line 19 is like no line of this report'],
    [CHECKS + CHECKS.replace('1993090101', '1993090102'), 'has other rows'],
    [CHECKS + sample('starr-balance-summary'), 'is like no line of this report'],
    [REGISTER.replace(/^.*Ending Balance.*$/m, ''), 'the group above it has no total'],
    [sample('starr-labor-transactions').replace(/^.*00000014/m, ''), 'lacks its next line'],
    [sample('starr-labor-payroll').replace('8.02', '8.20'), 'prints total hours 8.20'],
  ])('name a planted fault (%#)', async (text, message) => {
    const { status, stderr } = await read(text);
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });

  it('tell of a broken running balance once, and again at the total', async () => {
    const { stderr } = await read(REGISTER.replace('2500.00', '2600.00'));
    expect(stderr.match(/prints [a-z ]+/g)).toEqual(['prints balance ', 'prints ending balance ']);
  });

  it('warn of a report that was printed with rows left out', async () => {
    const { stderr } = await read(CHECKS.replaceAll('CLOSED Yes', 'CLOSED No'));
    expect(stderr).toContain('without its closed rows');
  });
});

describe('a layout of your own', () => {
  const LAYOUT = `
container:
  type: printed
  columnHeadings: Item Date Value
  dateOrder: dmy
  decimalMark: ','
  values: { store: { form: words, carry: true }, item: words, date: date, value: amount }
  lines:
    - heading: 'Store: {store}'
    - row: '{item} {date} {value}'
    - { total: 'Sum {value}', check: { value: value }, last: true }
`;
  const TEXT =
    'Stock\nItem Date Value\nStore: Öst\nBlå färg 03.02.99 1.200,50\nNail 4.2.01 0,50-\nSum 1.200,00';

  it('describes any report', async () => {
    const { rows, status } = await read(Buffer.from(TEXT), LAYOUT);
    expect(rows).toEqual([
      { store: 'Öst', item: 'Blå färg', date: '1999-02-03', value: '1200.50' },
      { store: 'Öst', item: 'Nail', date: '2001-02-04', value: '-0.50' },
    ]);
    expect(status).toBe(0);
  });

  it('changes a shipped report', async () => {
    const layout =
      'container: { type: printed, report: advanced-accounting-journal, dateOrder: dmy }';
    const text = sample('advanced-accounting-journal').replace(' 1/ 1/91', '13/ 1/91');
    expect((await read(text, layout)).rows[0].date).toBe('1991-01-13');
  });

  it.each([
    [LAYOUT.replace('{item}', '{itme}'), 'line 10, container.lines.1.row: {itme} is not under'],
    [LAYOUT.replace('value: value', 'value: valeu'), 'valeu is no number or line'],
    [LAYOUT.replace('{item}', '[{item}'), 'check its brackets'],
    [LAYOUT.replace('Item Date', 'Part Date'), 'does not start with the title'],
    ['container: { type: printed, report: nothing }', 'the shipped reports are'],
  ])('is refused where it is wrong (%#)', async (layout, message) => {
    const { status, stderr } = await read(Buffer.from(TEXT), layout);
    expect(stderr).toContain(message);
    expect(status).toBe(2);
  });
});
