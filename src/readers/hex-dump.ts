import type { Span } from './containers/container.js';

export interface HexRow {
  /** Of the row's first byte, within the bytes given. */
  readonly offset: number;
  readonly hex: string;
  /** Printable ASCII, with a dot for every other byte. */
  readonly text: string;
}

export const ROW_BYTES: number = 16;

/** `00 01 2A`. */
export function spacedHex(bytes: Buffer): string {
  return bytes
    .toString('hex')
    .toUpperCase()
    .replace(/(..)(?=.)/g, '$1 ');
}

export function hexRows(bytes: Buffer, from: number = 0, to: number = bytes.length): HexRow[] {
  const rows: HexRow[] = [];
  for (let offset = from; offset < Math.min(to, bytes.length); offset += ROW_BYTES) {
    const row = bytes.subarray(offset, Math.min(to, offset + ROW_BYTES));
    const text = row.toString('latin1').replace(/[^ -~]/g, '.');
    rows.push({ offset, hex: spacedHex(row), text });
  }
  return rows;
}

/** Lines of offset, hex and text, with carets under `mark`. Past `rowsMax`, the rows at the mark. */
export function hexDump(
  bytes: Buffer,
  options: { readonly mark?: Span | null | undefined; readonly rowsMax?: number } = {},
): string[] {
  const { mark, rowsMax = bytes.length } = options;
  const isWhole = bytes.length <= rowsMax * ROW_BYTES;
  const from = isWhole || !mark ? 0 : mark.start - (mark.start % ROW_BYTES);
  const digits = Math.max(4, String(bytes.length).length);
  return hexRows(bytes, from, from + rowsMax * ROW_BYTES).flatMap(({ offset, hex, text }) => {
    const line = `${String(offset).padStart(digits)}  ${hex.padEnd(ROW_BYTES * 3)} ${text}`;
    const start = Math.max(0, (mark?.start ?? 0) - offset);
    const end = Math.min(text.length, (mark?.end ?? 0) - offset);
    if (end <= start) return [line];
    return [line, ' '.repeat(digits + 2 + start * 3) + '^^ '.repeat(end - start).trimEnd()];
  });
}
