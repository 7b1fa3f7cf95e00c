import { groupDigits } from './amount.js';

/** `1 line`, `1,200 lines`. */
export function countOf(count: number | bigint, noun: string, plural: string = `${noun}s`): string {
  return `${groupDigits(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** `a, b and c`, cut short after `most`. */
export function listOf(
  items: readonly string[],
  joiner: string = 'and',
  most: number = 12,
): string {
  if (items.length > most) {
    return `${items.slice(0, most).join(', ')} ${joiner} ${items.length - most} more`;
  }
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${joiner} ${items.at(-1)}`;
}

/** The form in which names are compared: without case, accents, spaces or punctuation. */
export function nameKey(name: string): string {
  const key = name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
  return key === '' ? name.trim() : key;
}

/** Orders by code unit, so that no result depends on the machine's locale. */
export function compareText(left: string, right: string): number {
  if (left === right) return 0;
  return left < right ? -1 : 1;
}
