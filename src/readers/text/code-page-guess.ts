import iconv from 'iconv-lite';
import { TieoutError } from '../../core/errors.js';

const CANDIDATES = ['windows-1252', 'cp437', 'cp850'];
const COMMON = /[àáâãäåæçèéêëíîïñóôõöøùúûüßÀÁÂÄÅÆÇÈÉÍÑÓÖØÚÜ]/;
const PUNCTUATION = /[€£¥§°½¼–—‘’“”«»®©™·…\u00a0]/;
const LETTER = /\p{L}/u;
const SAMPLE_BYTES = 1 << 16;

/** Picks the Western code page under which the high bytes make the likeliest words. */
export function guessCodePage(bytes: Buffer, fileName: string): string {
  const from = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 40);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const readings = CANDIDATES.map((name) => {
    const text = iconv.decode(sample, name);
    return { name, text, score: plausibility(text) };
  }).sort((left, right) => right.score - left.score);
  const [best] = readings;
  if (best === undefined) throw new Error('no code page to choose from');
  const rival = readings.find((other) => other.score === best.score && other.text !== best.text);
  if (rival === undefined) return best.name;
  const at = [...best.text].findIndex((character, index) => character !== rival.text[index]);
  const excerpt = (text: string): string => text.slice(Math.max(0, at - 12), at + 12).trim();
  throw new TieoutError(
    'ambiguous-encoding',
    `${fileName} does not say its code page: "${excerpt(best.text)}" in ${best.name} ` +
      `is "${excerpt(rival.text)}" in ${rival.name}.`,
    'Name the code page with --encoding.',
  );
}

function plausibility(text: string): number {
  let score = 0;
  for (let index = 0; index < text.length; index += 1) {
    if (text.charCodeAt(index) < 0x80) continue;
    score += characterScore(text[index - 1] ?? ' ', text[index] ?? ' ', text[index + 1] ?? ' ');
  }
  return score;
}

function characterScore(before: string, character: string, after: string): number {
  const touchesLetter = LETTER.test(before) || LETTER.test(after);
  if (COMMON.test(character)) {
    const isCapitalAfterSmall = /\p{Ll}/u.test(before) && /\p{Lu}/u.test(character);
    if (isCapitalAfterSmall) return -1;
    return touchesLetter ? 3 : 0;
  }
  if (character === '’' && LETTER.test(before)) return 3;
  if (PUNCTUATION.test(character)) return LETTER.test(before) && LETTER.test(after) ? -1 : 2;
  return LETTER.test(character) && touchesLetter ? 0 : -2;
}
