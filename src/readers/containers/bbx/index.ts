import { z } from 'zod';
import { TieoutError } from '../../../core/errors.js';
import type { Container } from '../container.js';
import { BBX_MAGIC, readBbxHeader } from './header.js';
import { openMkeyed } from './mkeyed.js';

const schema = z.strictObject({ type: z.literal('bbx') });

const bbx: Container<z.output<typeof schema>> = {
  type: 'bbx',
  schema,
  recognises: (head) => head.subarray(0, BBX_MAGIC.length).equals(BBX_MAGIC),
  open(file) {
    const header = readBbxHeader(file);
    if (header.typeByte === 0x06 || header.typeByte === 0x66) return openMkeyed(file, header);
    throw new TieoutError(
      'unsupported-file',
      `${file.name} is a BBx file of type ${header.typeByte}, which is not read.`,
      'Export it from the old system as delimited text.',
    );
  },
};

export const BBX_CONTAINERS: readonly Container[] = [bbx];
