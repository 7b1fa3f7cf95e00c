import type { SourceFile } from '../../source-file.js';

export const BLOCK_BYTES: number = 512;
const RECORDS_SAMPLED = 64;

/** Where a file's records lie. */
export interface Spacing {
  readonly length: number;
  /** The bytes after each record that are no part of it. */
  readonly gap: number;
  /** Records never cross a disk block. */
  readonly isBlocked: boolean;
}

/** Of slot `index`, from 0. */
export function slotOffset({ length, gap, isBlocked }: Spacing, index: number): number {
  const perBlock = Math.floor(BLOCK_BYTES / length);
  if (!isBlocked || perBlock === 0) return index * (length + gap);
  return Math.floor(index / perBlock) * BLOCK_BYTES + (index % perBlock) * length;
}

/** The first whole slots, each with its gap. */
export function firstSlots(file: SourceFile, spacing: Spacing): Buffer[] {
  const size = spacing.length + spacing.gap;
  const slots: Buffer[] = [];
  while (slots.length < RECORDS_SAMPLED) {
    const slot = file.read(slotOffset(spacing, slots.length), size);
    if (slot.length < size) break;
    slots.push(slot);
  }
  return slots;
}

export function isOneByteThroughout(bytes: Buffer): boolean {
  return bytes.every((byte) => byte === bytes[0]);
}

function kindOfByte(byte: number): number {
  if (byte === 0) return 0;
  return byte >= 0x20 && byte < 0x7f ? 1 : 2;
}

/**
 * How unlike each record is to the one before, from 0 to 1; null with too few to tell. Records
 * that are cut rightly have their text, numbers and padding in much the same places.
 */
export function unlikeness(file: SourceFile, spacing: Spacing): number | null {
  const slots = firstSlots(file, spacing);
  const used = slots.slice(0, slots.findLastIndex((slot) => !isOneByteThroughout(slot)) + 1);
  let [differing, filled] = [0, 0];
  for (const [index, slot] of used.slice(1).entries()) {
    for (let at = 0; at < spacing.length; at += 1) {
      const [kind, above] = [kindOfByte(slot[at] ?? 0), kindOfByte(used[index]?.[at] ?? 0)];
      if (kind !== 0 || above !== 0) filled += 1;
      if (kind !== above) differing += 1;
    }
  }
  return used.length < 3 || filled === 0 ? null : differing / filled;
}
