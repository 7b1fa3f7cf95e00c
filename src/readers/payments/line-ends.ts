import { z } from 'zod';

export const TERMINATORS = { crlf: '\r\n', lf: '\n', cr: '\r', lfcr: '\n\r', none: '' } as const;
export type Terminator = keyof typeof TERMINATORS;

export const terminatorSchema = z.enum(['crlf', 'lfcr', 'lf', 'cr', 'none']);

/** Ctrl-Z. */
export const END_OF_FILE_MARK: string = '\x1a';

/** The line end that `text` starts with. */
export function terminatorAtStart(text: string): Terminator {
  return terminatorSchema.options.find((name) => text.startsWith(TERMINATORS[name])) ?? 'none';
}
