/** Bounds on spreadsheets, well above real use. Input past one is refused at once. */
export const SHEET_LIMITS = {
  rows: 1 << 20,
  /** One part of a workbook, unpacked; and how many times its packed size that may be. */
  unpackedBytes: 4 * 2 ** 30,
  unpackedRatio: 200,
  /** A workbook's shared text, which is held in memory. */
  sharedTextBytes: 256 << 20,
  /** Cells of a SYLK file that is not in row order, which are held in memory. */
  unorderedCells: 1_000_000,
} as const;
