/** The kinds of byte by which the columns of a file are told apart. */
export const LETTER: number = 0;
export const DIGIT: number = 1;
export const SPACE: number = 2;
export const MARK: number = 3;
export const NUL: number = 4;
export const BINARY: number = 5;
export const CLASS_COUNT: number = 6;

function classify(byte: number): number {
  if (byte === 0) return NUL;
  if (byte === 32) return SPACE;
  if (byte < 32 || byte > 126) return BINARY;
  const character = String.fromCharCode(byte);
  if (/\d/.test(character)) return DIGIT;
  return /[a-z]/i.test(character) ? LETTER : MARK;
}

const CLASSES = Uint8Array.from({ length: 256 }, (_, byte) => classify(byte));

/** Past the end of a short line there are, in effect, spaces. */
export function classOf(code: number): number {
  return Number.isNaN(code) ? SPACE : (CLASSES[code] ?? LETTER);
}

/** For one column: the share of each class. */
export type Shares = readonly number[];

export function columnShares(texts: readonly string[], width: number): Shares[] {
  return Array.from({ length: width }, (_, at) => {
    const shares = new Array<number>(CLASS_COUNT).fill(0);
    for (const text of texts) {
      const found = classOf(text.charCodeAt(at));
      shares[found] = (shares[found] ?? 0) + 1 / texts.length;
    }
    return shares;
  });
}

export function shareIn(shares: Shares | undefined, ...classes: readonly number[]): number {
  return classes.reduce((total, each) => total + (shares?.[each] ?? 0), 0);
}

const NEARLY_ALWAYS = 0.85;
const HARDLY_EVER = 0.06;
const TELLING_CLASSES = [[LETTER], [LETTER, DIGIT, MARK, SPACE]];

/** True where the two columns cannot be the same place in the same kind of record. */
export function conflicts(left: Shares | undefined, right: Shares | undefined): boolean {
  const isOpposed = (one: Shares | undefined, other: Shares | undefined): boolean =>
    TELLING_CLASSES.some(
      (classes) =>
        shareIn(one, ...classes) > NEARLY_ALWAYS && shareIn(other, ...classes) < HARDLY_EVER,
    ) ||
    (shareIn(one, DIGIT) > NEARLY_ALWAYS &&
      shareIn(other, DIGIT) < HARDLY_EVER &&
      shareIn(other, SPACE) < NEARLY_ALWAYS);
  return isOpposed(left, right) || isOpposed(right, left);
}
