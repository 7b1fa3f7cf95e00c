const SHOWN = 4;
const HIDDEN = '****';

/**
 * A bank account number as people are shown it: `****4321`. Its length is hidden too, and a
 * number of four characters or fewer has nothing to hide.
 */
export function maskAccountNumber(account: string): string {
  // SWIFT files add the currency, which would leave one digit to tell accounts apart by.
  const bare = account.replace(/(?<=\d)[ /]?[A-Z]{3}$/, '').replace(/[^\p{L}\p{N}]/gu, '');
  return bare.length <= SHOWN && !account.includes('*') ? bare : HIDDEN + bare.slice(-SHOWN);
}
