import type { DictionaryFamily } from '../dictionary.js';

export const amosDictionaries: DictionaryFamily = { formats: [], finders: [] };
