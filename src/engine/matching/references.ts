import { numberKey } from './items.js';
import { type Candidate, groupSides, type Sides } from './pairing.js';

const TOKEN = /[\p{L}\p{N}]+(?:[-/_.][\p{L}\p{N}]+)*/gu;
/** A shorter number turns up in free text by chance. */
const TOKEN_LENGTH_MIN = 4;

function tokensOf(text: string): string[] {
  return (text.match(TOKEN) ?? [])
    .filter((token) => /\d/.test(token))
    .flatMap((token) => numberKey(token) ?? [])
    .filter((key) => key.length >= TOKEN_LENGTH_MIN);
}

/** A word with no digit, such as EFT, tells nothing apart. */
function statedKeys(item: Candidate): string[] {
  return [item.reference, item.number]
    .flatMap((text) => numberKey(text) ?? [])
    .filter((key) => /\d/.test(key));
}

/**
 * Groups equal amounts that share a reference: one side states it in a field, and the other in a
 * field or as a word of its description. Words that two descriptions share prove nothing.
 */
export function groupByReference(sides: Sides): Sides[] {
  return groupSides(sides, (item) => item.amount).flatMap((group) => {
    const [lineKeys, rowKeys] = [keysOf(group.lines), keysOf(group.rows)];
    return groupSides(
      group,
      (line) => sharedKey(line, rowKeys),
      (row) => sharedKey(row, lineKeys),
    );
  });
}

interface Keys {
  readonly stated: ReadonlySet<string>;
  readonly mentioned: ReadonlySet<string>;
}

function keysOf(items: readonly Candidate[]): Keys {
  return {
    stated: new Set(items.flatMap(statedKeys)),
    mentioned: new Set(items.flatMap((item) => tokensOf(item.description))),
  };
}

function sharedKey(item: Candidate, others: Keys): string | null {
  const own = statedKeys(item);
  return (
    own.find((key) => others.stated.has(key)) ??
    own.find((key) => others.mentioned.has(key)) ??
    tokensOf(item.description).find((key) => others.stated.has(key)) ??
    null
  );
}
