import { TieoutError } from '../../../core/errors.js';
import { listOf } from '../../../core/words.js';
import { parseTemplate } from '../bbx-template.js';
import type { DescriptionFormat, DictionaryFamily } from '../dictionary.js';
import { findBasisDictionary } from './site-dictionary.js';
import { templatesIn } from './template-text.js';

/** A YAML layout can hold templates too, under keys of its own. */
const YAML_LAYOUT = /^(?:template|fields|types)\s*:(?:\s|$)/m;

const template: DescriptionFormat = {
  recognises: (text) => !YAML_LAYOUT.test(text) && templatesIn(text).length > 0,
  parse(text, path) {
    const found = templatesIn(text);
    if (found.length > 1) {
      throw new TieoutError(
        'several-templates',
        `${path} holds templates for ${listOf(found.map(({ name }) => name ?? ''))}.`,
        'Keep only the one that you want, or name the file *.tpl, put it beside the data, and ' +
          'leave out --layout.',
      );
    }
    const fields = parseTemplate(found[0]?.template ?? text, path);
    return { evidence: 'user', basis: 'a BBx string template', fields };
  },
};

export const basisDictionaries: DictionaryFamily = {
  formats: [template],
  finders: [findBasisDictionary],
};
