/** How far long work has come. `done` and `total` are in one unit, and absent where unknown. */
export interface Progress {
  readonly step: string;
  readonly done?: number;
  readonly total?: number;
}
