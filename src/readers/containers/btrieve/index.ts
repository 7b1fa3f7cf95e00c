import type { SourceFile } from '../../source-file.js';
import type { Container } from '../container.js';
import { looksLikeBtrieve, readBtrieveHeader } from './header.js';
import type { KeyDefinition } from './keys.js';
import { type BtrieveSettings, btrieveSchema, openBtrieve } from './open.js';

const btrieve: Container<BtrieveSettings> = {
  type: 'btrieve',
  schema: btrieveSchema,
  recognises: looksLikeBtrieve,
  open: openBtrieve,
};

export const BTRIEVE_CONTAINERS: readonly Container[] = [btrieve];

/** Where a file's keys lie in its records, and their types. Null for a file of another kind. */
export function btrieveKeys(file: SourceFile): readonly KeyDefinition[] | null {
  return looksLikeBtrieve(file.read(0, 512)) ? readBtrieveHeader(file).keys : null;
}
