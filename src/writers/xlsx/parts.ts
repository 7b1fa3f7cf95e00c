const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPES = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Places in the list of cell formats below. */
export const STYLES = { plain: 0, heading: 1, amount: 2, date: 3 } as const;

const STYLE_SHEET = `
  <styleSheet xmlns="${SCHEMAS}/spreadsheetml/2006/main">
    <numFmts count="2">
      <numFmt numFmtId="164" formatCode="#,##0.00##"/>
      <numFmt numFmtId="165" formatCode="yyyy-mm-dd"/>
    </numFmts>
    <fonts count="2">
      <font><sz val="11"/><name val="Calibri"/></font>
      <font><b/><sz val="11"/><name val="Calibri"/></font>
    </fonts>
    <fills count="2">
      <fill><patternFill patternType="none"/></fill>
      <fill><patternFill patternType="gray125"/></fill>
    </fills>
    <borders count="1"><border/></borders>
    <cellStyleXfs count="1"><xf/></cellStyleXfs>
    <cellXfs count="4">
      <xf numFmtId="0" xfId="0"/>
      <xf numFmtId="0" xfId="0" fontId="1" applyFont="1"/>
      <xf numFmtId="164" xfId="0" applyNumberFormat="1"/>
      <xf numFmtId="165" xfId="0" applyNumberFormat="1"/>
    </cellXfs>
  </styleSheet>`;

export function sheetPart(index: number): string {
  return `xl/worksheets/sheet${index + 1}.xml`;
}

/** Every part of a workbook but its sheets, by path. The names are already escaped. */
export function workbookParts(sheetNames: readonly string[]): Record<string, string> {
  const each = (xml: (index: number, name: string) => string): string =>
    sheetNames.map((name, index) => xml(index, name)).join('');
  const relation = (id: string, type: string, target: string): string =>
    `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const relations = (inner: string): string =>
    `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${inner}</Relationships>`;
  const override = (part: string, type: string): string =>
    `<Override PartName="/${part}" ContentType="${TYPES}.${type}+xml"/>`;
  const parts = {
    '[Content_Types].xml': `
      <Types xmlns="${SCHEMAS}/package/2006/content-types">
        <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
        ${override('xl/workbook.xml', 'sheet.main')}
        ${override('xl/styles.xml', 'styles')}
        ${each((index) => override(sheetPart(index), 'worksheet'))}
      </Types>`,
    '_rels/.rels': relations(relation('rId1', 'officeDocument', 'xl/workbook.xml')),
    'xl/workbook.xml': `
      <workbook xmlns="${SCHEMAS}/spreadsheetml/2006/main" xmlns:r="${RELATIONS}">
        <bookViews><workbookView/></bookViews>
        <sheets>
          ${each((index, name) => `<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`)}
        </sheets>
      </workbook>`,
    'xl/_rels/workbook.xml.rels': relations(
      each((index) =>
        relation(`rId${index + 1}`, 'worksheet', sheetPart(index).slice('xl/'.length)),
      ) + relation(`rId${sheetNames.length + 1}`, 'styles', 'styles.xml'),
    ),
    'xl/styles.xml': STYLE_SHEET,
  };
  return Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, DECLARATION + xml]));
}
