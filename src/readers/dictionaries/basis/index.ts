import { looksLikeTemplate, parseTemplate } from '../bbx-template.js';
import type { DescriptionFormat, DictionaryFamily } from '../dictionary.js';

const template: DescriptionFormat = {
  recognises: looksLikeTemplate,
  parse: (text, path) => ({
    evidence: 'user',
    basis: 'a BBx string template',
    fields: parseTemplate(text, path),
  }),
};

export const basisDictionaries: DictionaryFamily = { formats: [template], finders: [] };
