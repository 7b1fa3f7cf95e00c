import { basename } from 'node:path';
import { packagePath } from '../../../core/package-files.js';
import type { DataProSettings } from '../../containers/exchange/datapro-import.js';
import type { Field, FieldMeaning } from '../../fields/field.js';
import type { Layout } from '../../layout.js';
import type { SourceFolder } from '../../source-folder.js';
import { readSmallText } from '../../text/encoding.js';
import type { DictionaryFamily, SiteDictionary } from '../dictionary.js';
import { type ImportField, looksLikeImportMap, parseImportMap } from './import-map.js';

export const dataProDictionaries: DictionaryFamily = {
  formats: [
    {
      recognises: looksLikeImportMap,
      parse: mapLayout,
    },
  ],
  finders: [siteMaps],
};

/** Import files have no fixed names, so these are the ones that the Data Pro profile looks for. */
const MAPPED_FILES = [
  { data: /^(?:CR0415|check[ _-]?entries)\.(?!map$)\w+$/i, map: /^CR0415\.MAP$/i },
  // The manual gives both names for this map.
  { data: /^(?:CR0106|cleared)\.(?!map$)\w+$/i, map: /^CR0(?:106|601)\.MAP$/i },
];

/** A site's map replaces the default one, as it does in Data Pro. */
function siteMaps(folder: SourceFolder): SiteDictionary {
  return {
    layoutFor(file) {
      const kind = MAPPED_FILES.find(({ data }) => data.test(basename(file.name)));
      const found = kind && folder.entries.find(({ name }) => kind.map.test(basename(name)));
      return found === undefined ? null : mapLayout(readSmallText(found.path), found.path);
    },
  };
}

/** Reads an import file in whichever of the three framings it proves to have. */
function mapLayout(text: string, path: string): Layout {
  const map = parseImportMap(text, path);
  const container: DataProSettings = {
    type: 'datapro',
    columns: map.fields.map(columnOf),
    ...(map.recordLength !== null && { length: map.recordLength }),
  };
  const fields = map.fields.map(
    (field, index): Field => ({ name: field.name, column: index + 1, ...meaningOf(field) }),
  );
  // The shipped maps are the manual's defaults, and not the site's own.
  const evidence = path.startsWith(packagePath('layouts')) ? 'documented' : 'dictionary';
  return { evidence, basis: `the Data Pro import map ${basename(path)}`, container, fields };
}

function columnOf(field: ImportField): DataProSettings['columns'][number] {
  const { type, start, length, constant } = field;
  if (start === null) return { constant: constant ?? '' };
  return { offset: start - 1, length, isAmount: type === 'DOUBLE' || type === 'FLOAT' };
}

function meaningOf({ type, hasImpliedCents, length }: ImportField): FieldMeaning {
  if (type === 'STRING') return {};
  if (type === 'DATE') return { date: length === 6 ? 'MMDDYY' : 'mdy' };
  const implied = hasImpliedCents ? { decimals: 2 } : {};
  return { type: 'number', decimalMark: '.', blank: 'zero', ...implied };
}
