import type { SourceFile } from '../../source-file.js';

/** The most slots in one call. An index and a 4 KB block number then fit one exact number. */
export const SLOTS_MAX: number = 1 << 17;
const BLOCK_BYTES = 1 << 12;
const RUN_BYTES = 1 << 18;
/** Reading across a gap of this size costs about as much as one more call. */
const GAP_BYTES = 1 << 15;

/**
 * The slots at `offsets`, end to end in that order. The file is read in its own order, in runs,
 * so the time hardly depends on how the keys jump about. What lies past its end stays zero.
 */
export function readScattered(
  file: SourceFile,
  offsets: readonly number[],
  slotBytes: number,
): Buffer {
  // Runs are read into the tail of the same buffer, since a copy within one needs no view made.
  const runAt = offsets.length * slotBytes;
  const slots = Buffer.alloc(runAt + RUN_BYTES + BLOCK_BYTES + slotBytes);
  const order = fileOrder(offsets, file.size - slotBytes);
  const offsetAt = (position: number): number => offsets[order[position] ?? 0] ?? 0;
  for (let first = 0, next = 0; first < order.length; first = next) {
    const start = offsetAt(first) - (offsetAt(first) % BLOCK_BYTES);
    let end = start + BLOCK_BYTES;
    for (; next < order.length; next += 1) {
      const offset = offsetAt(next);
      if (offset >= start + RUN_BYTES || offset > end + GAP_BYTES) break;
      end = Math.max(end, offset + slotBytes);
    }
    file.readInto(slots.subarray(runAt, runAt + end - start), start);
    for (let position = first; position < next; position += 1) {
      const from = runAt + offsetAt(position) - start;
      slots.copyWithin((order[position] ?? 0) * slotBytes, from, from + slotBytes);
    }
  }
  return slots.subarray(0, runAt);
}

/** The indexes of the offsets up to `last`, by block. Sorting bare numbers needs no callback. */
function fileOrder(offsets: readonly number[], last: number): Uint32Array {
  const packed = new Float64Array(offsets.length);
  let count = 0;
  for (let index = 0; index < offsets.length; index += 1) {
    const offset = offsets[index] ?? 0;
    if (offset > last) continue;
    packed[count] = Math.floor(offset / BLOCK_BYTES) * SLOTS_MAX + index;
    count += 1;
  }
  const sorted = packed.subarray(0, count).sort();
  const order = new Uint32Array(count);
  for (let position = 0; position < count; position += 1) {
    order[position] = (sorted[position] ?? 0) & (SLOTS_MAX - 1);
  }
  return order;
}
