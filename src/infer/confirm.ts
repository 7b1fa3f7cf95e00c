import type { Outcome } from '../engine/outcome.js';
import { sumOf } from './counting.js';
import { fraction } from './ledger/ledger-evidence.js';
import { isNearTotal } from './ledger/ties.js';

export interface Confirmation {
  readonly isProved: boolean;
  /** What the conversion showed, as a clause. */
  readonly reason: string;
}

const AGREEMENTS_MIN = 5;
const UNBALANCED_SHARE = 0.3;

/**
 * Judges a profile by a real conversion of the whole folder. The search has quick readers and sums
 * of its own, so nothing that it concludes is taken on trust.
 */
export function judge(outcome: Outcome): Confirmation {
  const reposted = outcome.checks.filter(
    ({ check, status }) => check === 'gl.balances' && status !== 'unverified',
  );
  const compared = sumOf(reposted, (check) => check.compared);
  const differing = sumOf(reposted, ({ differences, accepted }) => differences + accepted);
  if (compared === 0) return { isProved: false, reason: 'no stored balance could be reposted' };
  const reposts = `the detail reposts to ${fraction(compared - differing, compared)} stored balances`;
  const failing = outcome.files.find(
    ({ evidence, read, rejected }) =>
      evidence === 'inferred' && rejected > 2 && !isNearTotal(read - rejected, rejected),
  );
  if (failing !== undefined) {
    const share = fraction(failing.rejected, failing.read);
    return { isProved: false, reason: `${share} records of ${failing.path} are rejected` };
  }
  const entries = outcome.checks.filter(({ check }) => check === 'gl.entries');
  const [unbalanced, groups] = [
    sumOf(entries, (each) => each.differences),
    sumOf(entries, (each) => each.compared),
  ];
  if (unbalanced > Math.max(2, groups * UNBALANCED_SHARE)) {
    return { isProved: false, reason: `${fraction(unbalanced, groups)} entries do not balance` };
  }
  const astray = reposted.find(
    (check) => check.differences > 2 && check.differences * 2 > check.compared,
  );
  if (astray !== undefined && reposted.length > 1) {
    return { isProved: false, reason: `most balances of company ${astray.company} do not repost` };
  }
  if (compared - differing < AGREEMENTS_MIN) {
    return { isProved: false, reason: `${reposts}, which are too few to prove anything` };
  }
  return { isProved: isNearTotal(compared - differing, differing), reason: reposts };
}
