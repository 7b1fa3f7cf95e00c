const POLYNOMIAL = 0x04c11db7;
const SLICES = 8;

/** Slice n holds the remainder of each byte followed by n zero bytes. */
const TABLE = new Int32Array(256 * SLICES);
for (let index = 0; index < TABLE.length; index += 1) {
  let remainder = index < 256 ? index << 24 : (TABLE[index - 256] ?? 0);
  for (let bit = 0; bit < 8; bit += 1) {
    remainder = remainder < 0 ? (remainder << 1) ^ POLYNOMIAL : remainder << 1;
  }
  TABLE[index] = remainder;
}

/** CRC-32/BZIP2, which recoverable files keep after each record. Node has only the zlib kind. */
export function recordChecksum(view: DataView, start: number, end: number): number {
  let crc = -1;
  let at = start;
  for (; at + SLICES <= end; at += SLICES) {
    const high = crc ^ view.getInt32(at);
    const low = view.getInt32(at + 4);
    crc =
      (TABLE[0x700 + (high >>> 24)] ?? 0) ^
      (TABLE[0x600 + ((high >>> 16) & 0xff)] ?? 0) ^
      (TABLE[0x500 + ((high >>> 8) & 0xff)] ?? 0) ^
      (TABLE[0x400 + (high & 0xff)] ?? 0) ^
      (TABLE[0x300 + (low >>> 24)] ?? 0) ^
      (TABLE[0x200 + ((low >>> 16) & 0xff)] ?? 0) ^
      (TABLE[0x100 + ((low >>> 8) & 0xff)] ?? 0) ^
      (TABLE[low & 0xff] ?? 0);
  }
  for (; at < end; at += 1) crc = (crc << 8) ^ (TABLE[(crc >>> 24) ^ view.getUint8(at)] ?? 0);
  return ~crc >>> 0;
}
