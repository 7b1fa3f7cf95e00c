import type { DictionaryFamily } from '../dictionary.js';

export const dataProDictionaries: DictionaryFamily = { formats: [], finders: [] };
