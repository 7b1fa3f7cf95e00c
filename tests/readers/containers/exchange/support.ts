import { strToU8, zipSync } from 'fflate';
import { tieout } from '../../../support/cli.js';
import { scratchFile } from '../../../support/scratch.js';

/** `tieout records`, with any layout given as text. */
export async function records(path: string, layout?: string, ...flags: string[]) {
  const layoutFlags = layout === undefined ? [] : ['--layout', scratchFile('layout.yaml', layout)];
  const result = await tieout('records', path, ...layoutFlags, ...flags);
  return { ...result, rows: result.jsonLines().map((line) => line.fields) };
}

const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function relations(targets: [string, string][]) {
  const items = targets.map(
    ([type, target], index) =>
      `<Relationship Id="r${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships>${items.join('')}</Relationships>`;
}

export function zip(parts: Record<string, string>, level: 0 | 6 = 6) {
  const entries = Object.entries(parts).map(([name, text]) => [name, strToU8(text)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2000-01-02' }));
}

/** Style 1 is a built-in date, 2 a spelled date, 3 a code of four digits, 4 money, 5 a time. */
const STYLES = `<styleSheet><numFmts>
  <numFmt numFmtId="164" formatCode="[$-407]dd\\.mm\\.yyyy;@"/>
  <numFmt numFmtId="165" formatCode="0000"/>
  <numFmt numFmtId="166" formatCode="#,##0.00 &quot;dollars&quot;;[Red]-#,##0.00"/>
</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>
  ${[0, 14, 164, 165, 166, 21].map((id) => `<xf numFmtId="${id}"/>`).join('')}
</cellXfs></styleSheet>`;

/** A workbook's parts, spelled as ECMA-376 has them. Each sheet is its rows of `<c>` elements. */
export function workbookParts(sheets: Record<string, string[]>, properties = '') {
  const names = Object.keys(sheets);
  const listed = names.map((name, index) => {
    const state = name.startsWith('Hidden') ? 'hidden' : 'visible';
    return `<sheet name="${name}" state="${state}" r:id="r${index + 2}"/>`;
  });
  const bodies = Object.values(sheets).map((rows, index) => {
    const body = rows.map((row) => (row.startsWith('<row') ? row : `<row>${row}</row>`)).join('');
    return [`xl/s${index}.xml`, `<worksheet><sheetData>${body}</sheetData></worksheet>`];
  });
  return {
    '_rels/.rels': relations([['officeDocument', 'xl/workbook.xml']]),
    'xl/_rels/workbook.xml.rels': relations([
      ['styles', 'styles.xml'],
      ['sharedStrings', '/xl/texts.xml'],
      ...names.map((_name, index): [string, string] => ['worksheet', `s${index}.xml`]),
    ]),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}">${properties}<sheets>${listed.join('')}</sheets></workbook>`,
    'xl/styles.xml': STYLES,
    'xl/texts.xml':
      '<sst><si><t>0100</t></si><si><r><t>Café </t></r><r><t>&amp;_x000A_Co</t></r><rPh><t>x</t></rPh></si></sst>',
    ...Object.fromEntries(bodies),
  };
}

export const texts = (...values: string[]) =>
  values.map((value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`).join('');
export const number = (value: string, style = 0) => `<c s="${style}"><v>${value}</v></c>`;
