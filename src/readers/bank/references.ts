const CHECK_IN_TEXT =
  /\b(?:check|cheque|chq|chk|ck|scheck|share draft)(?:\s+(?:paid|serial|withdrawal))?[\s.:#-]*(?:(?:number|num|no|nr)[\s.:#]*)?(\d{1,12})(?![\w/-]|[.,]\d)/i;
/** "To CHK 1234" names a checking account. */
const TRANSFER = /\b(?:transfer|xfer|trsf|(?:to|from) (?:chk|ck))\b/i;
const NO_REFERENCE = /^(?:0*|-|nonref|noref|notprovided|n\/a|[ekm]ref\+?)$/i;

/** Null for the words and zeros that banks write where there is no reference. */
export function referenceOf(text: string | null | undefined): string | null {
  const reference = text?.trim() ?? '';
  return NO_REFERENCE.test(reference) ? null : reference;
}

/** Null for text with no digit, such as what a definition cuts from the word "Deposit". */
export function checkNumberOf(text: string | null | undefined): string | null {
  // A spreadsheet may have written 1042 as 1042.0.
  return /[1-9]/.test(text ?? '') ? referenceOf(text?.replace(/^(\d+)[.,]00?$/, '$1')) : null;
}

/** The number in "CHECK # 1042", for banks that give it no field of its own. */
export function checkNumberIn(description: string): string | null {
  const number = CHECK_IN_TEXT.exec(description)?.[1];
  return number === undefined || TRANSFER.test(description) ? null : checkNumberOf(number);
}
