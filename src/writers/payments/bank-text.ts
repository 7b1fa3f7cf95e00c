import iconv from 'iconv-lite';
import { encodeText } from '../../readers/text/encoding.js';

const SPELLINGS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  Æ: 'AE',
  œ: 'oe',
  Œ: 'OE',
  ø: 'o',
  Ø: 'O',
  ł: 'l',
  Ł: 'L',
  đ: 'd',
  Đ: 'D',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '-',
};

/** Text for one line of a bank's file. A letter that its encoding lacks loses its accent. */
export function bankText(text: string, encoding: string): string {
  return text
    .normalize('NFC')
    .replace(/[\p{Cc}\u2028\u2029]/gu, ' ')
    .replace(/[^ -~]/gu, (character) => {
      const survives = iconv.decode(encodeText(character, encoding), encoding) === character;
      if (survives && character.length === 1 && character !== '\ufffd') return character;
      const plain = SPELLINGS[character] ?? character.normalize('NFKD').replace(/\p{M}/gu, '');
      return /^[ -~]*$/.test(plain) ? plain : '?';
    });
}
