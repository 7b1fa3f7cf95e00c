export interface SourcePosition {
  /** Relative to the source folder, with forward slashes. */
  readonly file: string;
  /** From 1, as people count. */
  readonly record: number;
  /** From 0, as hex editors count. */
  readonly offset: number;
}

export function describePosition(position: SourcePosition): string {
  return `${position.file} record ${position.record}, byte ${position.offset}`;
}

/** How we know that a layout is right, strongest first. */
export const EVIDENCE_LEVELS = [
  'verified',
  'documented',
  'dictionary',
  'user',
  'inferred',
  'assumed',
] as const;
export type Evidence = (typeof EVIDENCE_LEVELS)[number];

/** A guess counts for nothing until the books bear it out. */
export function isGuess(evidence: string): boolean {
  return evidence === 'inferred' || evidence === 'assumed';
}
