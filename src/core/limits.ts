/** Bounds well above real use. Input past one is refused at once. */
export const LIMITS = {
  recordBytes: 1 << 20,
  fieldsPerRecord: 20_000,
  /** A layout, profile or other description that is read whole. */
  descriptionBytes: 8 << 20,
  nestingDepth: 64,
  folderDepth: 6,
  filesInFolder: 200_000,
  findingsPerCheck: 5_000,
  sourcesPerFinding: 100,
} as const;
