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

const IBAN = /\b[A-Z]{2}\d\d(?:[A-Z0-9]{11,30}|(?: [A-Z0-9]{4}){3,7}(?: \d{1,3})?)\b/g;
const LABELLED =
  /(?<=\b(?:account|acct|a\/c|[cd]act|konto|kto|rekening|rach|compte)\b[\s.:#]{0,4}(?:(?:number|no|nr)[\s.:#]{0,4})?)\d[\d-]{4,}\d/gi;
const LONG_NUMBER = /(?<![\d.,])\d{10,}/g;

/** Hides what may be an account in free text: IBANs, long or labelled numbers, and `known`. */
export function maskAccountsIn(text: string, known: string | null = null): string {
  const masked = [IBAN, LABELLED, LONG_NUMBER].reduce(
    (rest, pattern) => rest.replace(pattern, maskAccountNumber),
    text,
  );
  const own = /\d{6,}(?=\D*$)/.exec(known ?? '')?.[0];
  return own === undefined ? masked : masked.replaceAll(own, maskAccountNumber(own));
}
