import { hasBbxMagic } from '../../containers/bbx/header.js';
import { withSourceFile } from '../../source-file.js';
import type { FolderEntry, SourceFolder } from '../../source-folder.js';
import { readSmallText } from '../../text/encoding.js';
import { looksLikeTemplate, parseTemplate } from '../bbx-template.js';
import { baseNameOf, type Definition, unlessDamaged, type Warn } from './definition.js';
import { soundRecords } from './dictionary-rows.js';
import { type TemplateText, templatesIn } from './template-text.js';

/** `ARCU.tpl`, and OSAS's own `OSTPL`, `AR.TPL` and `ARTPL`. */
const TEMPLATE_FILE = /\.(?:tpl|tmpl|template)$|^[A-Z]{2}TPL$/i;

export function templateDefinitions(folder: SourceFolder, warn: Warn): Definition[] {
  const sources = folder.entries.filter((entry) => TEMPLATE_FILE.test(baseNameOf(entry.name)));
  return sources.flatMap((source) => {
    const found = unlessDamaged(`the template file ${source.name}`, warn, () =>
      templatesOf(source),
    );
    const stem = baseNameOf(source.name).replace(/\.\w+$/, '');
    // The one template of `ARCU.tpl` is ARCU's, whatever variable it was declared for.
    const namesOf = (name: string | null): string[] => [
      ...new Set(found?.length === 1 || name === null ? [name ?? stem, stem] : [name]),
    ];
    return (found ?? []).flatMap(({ name, template }) =>
      namesOf(name).map((table) => ({
        table,
        path: table,
        source,
        basis: `the site's template for ${table}, in ${source.name}`,
        fields: () => parseTemplate(template, source.name),
      })),
    );
  });
}

function templatesOf(source: FolderEntry): TemplateText[] {
  const isKeyed = withSourceFile(source.path, (file) => hasBbxMagic(file.read(0, 8)));
  return isKeyed ? keyedTemplates(source) : templatesIn(readSmallText(source.path));
}

/**
 * The layout of OSTPL is not published, so a template is known by its look, and its file by the
 * first word of the key. Records under one name are parts of one template, in the order of keys.
 */
function keyedTemplates(source: FolderEntry): TemplateText[] {
  const templates = new Map<string, string>();
  for (const { key, bytes } of soundRecords(source)) {
    const name = /^\s*([A-Z][\w.-]*)/i.exec((key ?? bytes).toString('latin1'))?.[1];
    const pieces = bytes.toString('latin1').replaceAll('\0', '').split('\n');
    const parts = pieces.map((piece) => piece.trim()).filter(looksLikeTemplate);
    if (name === undefined || parts.length === 0) continue;
    const all = [templates.get(name) ?? [], parts].flat();
    templates.set(name, all.map((part) => part.replace(/,$/, '')).join(','));
  }
  return Array.from(templates, ([name, template]) => ({ name, template }));
}
