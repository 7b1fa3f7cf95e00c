/** Bounds well above real use. Input past one is refused at once. */
export const LIMITS = {
  recordBytes: 1 << 20,
  fieldsPerRecord: 20_000,
  /** A layout, profile or other description that is read whole. */
  descriptionBytes: 8 << 20,
  nestingDepth: 64,
  folderDepth: 6,
  filesInFolder: 200_000,
  sheetRows: 1 << 20,
  /** One part of a workbook, unpacked; and how many times its packed size it may be. */
  unpackedBytes: 4 * 2 ** 30,
  unpackedRatio: 200,
  /** A workbook's shared text, which is held in memory. */
  sharedTextBytes: 256 << 20,
  /** Cells of a SYLK file that is not in row order, which are held in memory. */
  unorderedCells: 1_000_000,
  findingsPerCheck: 5_000,
  sourcesPerFinding: 100,
} as const;
