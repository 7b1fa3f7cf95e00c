import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import { isDump } from '../../containers/bbx/dump.js';
import { dumpedFileName } from '../../containers/bbx/dump-lines.js';
import { hasBbxMagic } from '../../containers/bbx/header.js';
import { openBbx } from '../../containers/bbx/native.js';
import type { Field } from '../../fields/field.js';
import type { Layout } from '../../layout.js';
import { type SourceFile, withSourceFile } from '../../source-file.js';
import type { FolderEntry, SourceFolder } from '../../source-folder.js';
import { detectEncoding } from '../../text/encoding.js';
import type { SiteDictionary } from '../dictionary.js';
import { baseNameOf, type Definition, folderOf, unlessDamaged, type Warn } from './definition.js';
import { DefinitionsByName } from './file-names.js';
import { keyedDefinitions } from './keyed-dictionaries.js';
import { templateDefinitions } from './template-files.js';

const HEAD_BYTES = 4096;

/** A file that a dictionary may describe. */
interface Subject {
  /** For a dump, the name of the file that it was printed from. */
  readonly name: string;
  readonly recordLength?: number | undefined;
}

/** Template files, then the `*.1` dictionary, then the `*.DD` one; the nearest to the file wins. */
export function findBasisDictionary(folder: SourceFolder, warn: Warn): SiteDictionary | null {
  const definitions = [...templateDefinitions(folder, warn), ...keyedDefinitions(folder, warn)];
  if (definitions.length === 0) return null;
  const byName = new DefinitionsByName(definitions);
  return {
    layoutFor(entry) {
      const subject = subjectOf(entry);
      if (subject === null) return null;
      const found = byName.find(subject.name);
      const ranked = found.toSorted(
        (a, b) => distance(entry, a.source) - distance(entry, b.source),
      );
      for (const source of new Set(ranked.map((definition) => definition.source))) {
        const inSource = ranked.filter((definition) => definition.source === source);
        const warnOfFile: Warn = (note) => warn(`${entry.name}: ${note}`);
        const layout = layoutFrom(inSource, subject, warnOfFile);
        if (layout === null) continue;
        const copy = differingCopy(entry, source, ranked, layout.fields ?? []);
        if (copy !== null) warnOfFile(`${source.name} is used, and ${copy.name} differs from it`);
        return layout;
      }
      return null;
    },
  };
}

/** Null for programs, exports and files with a template of their own, whatever they are called. */
function subjectOf(entry: FolderEntry): Subject | null {
  const examine = (file: SourceFile): Subject | null => {
    const name = baseNameOf(entry.name);
    const head = file.read(0, HEAD_BYTES);
    if (!hasBbxMagic(head)) {
      if (!isDump(head)) return null;
      return { name: dumpedFileName(file, detectEncoding(file)) ?? name.replace(/\.\w+$/, '') };
    }
    const { ownFields = [], recordLength } = openBbx(file);
    if (ownFields.length > 0) return null;
    return { name, recordLength };
  };
  try {
    return withSourceFile(entry.path, examine);
  } catch (error) {
    // Whoever goes on to read the file is told why it cannot be.
    if (error instanceof TieoutError) return null;
    throw error;
  }
}

/** How many folders up from the file the dictionary's branch begins. */
function distance(entry: FolderEntry, source: FolderEntry): number {
  const own = folderOf(entry).split('/').slice(0, -1);
  const other = folderOf(source).split('/');
  const parting = own.findIndex((part, index) => part !== other[index]);
  return parting < 0 ? 0 : own.length - parting;
}

function layoutFrom(
  definitions: readonly Definition[],
  subject: Subject,
  warn: Warn,
): Layout | null {
  // APCH_1 and APCH_2 are the types of record in APCH.
  const whole = definitions.find((definition) => !/_\d+$/.test(definition.table));
  const [definition, ...rivals] = whole === undefined ? definitions : [whole];
  if (definition === undefined) return null;
  const fields = unlessDamaged(definition.basis, warn, () => definition.fields(warn));
  if (fields === null) return null;
  const tables = listOf(definitions.map((each) => each.table));
  if (rivals.some((rival) => !hasFields(rival, fields))) {
    warn(`its types of record, ${tables}, cannot be told apart; give a layout with "types"`);
    return null;
  }
  if (definitions.some((other) => other !== definition && !hasFields(other, fields))) {
    warn(`it is described as ${tables}; every record is read as ${definition.table}`);
  }
  const [stated, actual] = [definition.recordLength, subject.recordLength];
  if (stated !== undefined && actual !== undefined && stated !== actual) {
    warn(`its records have ${actual} bytes, and ${stated} by ${definition.basis}`);
  }
  return { evidence: 'dictionary', basis: definition.basis, fields };
}

/** Another copy of the same dictionary, such as a backup, that is as near and disagrees. */
function differingCopy(
  entry: FolderEntry,
  used: FolderEntry,
  definitions: readonly Definition[],
  fields: readonly Field[],
): FolderEntry | null {
  const kindOf = (source: FolderEntry): string =>
    `${distance(entry, source)} ${baseNameOf(source.name).toUpperCase()}`;
  const copies = definitions.filter(
    ({ source }) => source !== used && kindOf(source) === kindOf(used),
  );
  const agreeing = new Set(
    copies.filter((copy) => hasFields(copy, fields)).map((copy) => copy.source),
  );
  return copies.find((copy) => !agreeing.has(copy.source))?.source ?? null;
}

function hasFields(definition: Definition, fields: readonly Field[]): boolean {
  const ignore: Warn = () => {};
  const own = unlessDamaged(definition.basis, ignore, () => definition.fields(ignore));
  return JSON.stringify(own) === JSON.stringify(fields);
}
