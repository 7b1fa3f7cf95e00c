import { TieoutError, ValueError } from '../../core/errors.js';

/** Turns a value that cannot be written into an error that names whose it is. */
export function refusingAs<Result>(subject: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    throw new TieoutError(
      error.code,
      `Cannot write ${subject}: ${error.message}.`,
      'Nothing was written. Mend it in the source or the format; nothing is cut to fit.',
    );
  }
}
