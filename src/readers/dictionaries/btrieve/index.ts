import type { DictionaryFamily } from '../dictionary.js';

export const btrieveDictionaries: DictionaryFamily = { formats: [], finders: [] };
