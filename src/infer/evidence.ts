import type { Sheet } from './sheets/sheet.js';

/** What was concluded about one field, and on what grounds. */
export interface RoleEvidence {
  /** Such as `amount`, `account` or `opening balance`. */
  readonly role: string;
  readonly file: string;
  /** Where it lies in the record. */
  readonly place: string;
  /**
   * `proved`: the books would not hold otherwise. `doubtful`: the books depend on it and do not
   * settle it. `assumed`: no sum can show it, and it is taken from custom or from its looks.
   */
  readonly status: 'proved' | 'doubtful' | 'assumed';
  readonly reason: string;
  /** Other places that fit as well. */
  readonly alternatives: readonly string[];
}

export type Note = (
  role: string,
  place: string,
  status: RoleEvidence['status'],
  reason: string,
  alternatives?: readonly string[],
) => RoleEvidence;

export function noteOn({ entry }: Sheet): Note {
  return (role, place, status, reason, alternatives = []) => ({
    role,
    file: entry.name,
    place,
    status,
    reason,
    alternatives,
  });
}

export function describeEvidence({
  role,
  place,
  status,
  reason,
  alternatives,
}: RoleEvidence): string {
  const others = alternatives.length === 0 ? '' : ` Also possible: ${alternatives.join('; ')}.`;
  return `${role}: ${place}. ${status[0]?.toUpperCase()}${status.slice(1)}: ${reason}.${others}`;
}
