/** A fault in the input or the surroundings that the user can mend. Anything else is a bug. */
export class TieoutError extends Error {
  /** Stable and kebab-case, for scripts. */
  readonly code: string;
  /** The next step to take. */
  readonly hint: string;

  constructor(code: string, message: string, hint: string) {
    super(message);
    this.name = 'TieoutError';
    this.code = code;
    this.hint = hint;
  }
}

/** One value that cannot be read. It rejects its record, and the rest of the file goes on. */
export class ValueError extends Error {
  readonly code: string;
  /** Set by whoever knows which field held the value. */
  field: string | null = null;

  constructor(code: string, message: string) {
    // Thrown once per bad record, where a stack costs much and says nothing.
    const stackTraceLimit = Error.stackTraceLimit;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.name = 'ValueError';
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function systemCodeOf(error: unknown): string | null {
  if (error instanceof Error && 'code' in error && typeof error.code === 'string') {
    return error.code;
  }
  return null;
}

const SYSTEM_CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'it does not exist',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'it is too large for the disk',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
};

/** Words an operating system failure, and passes our own errors through. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): TieoutError {
  if (error instanceof TieoutError) return error;
  const cause = SYSTEM_CAUSES[systemCodeOf(error) ?? ''] ?? messageOf(error);
  const hint =
    action === 'read'
      ? 'Check the path, and that you may read it.'
      : 'Choose a place that exists, has room, and that you may write to.';
  return new TieoutError(`cannot-${action}`, `Cannot ${action} ${path}: ${cause}.`, hint);
}
