import { TieoutError } from '../core/errors.js';
import type { SourceFile } from './source-file.js';

/** The refusal of a layout that was not made for this file. */
export function misfit(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'layout-misfit',
    `The layout does not fit ${file.name}: ${cause}.`,
    `Look at it with "tieout inspect ${file.path}", or let "tieout infer" work out the layout.`,
  );
}
