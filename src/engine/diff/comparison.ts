import type { ReportTable } from '../reports/report.js';

/** Two sets of figures side by side. */
export interface Comparison {
  readonly isSame: boolean;
  /** The result in one sentence. */
  readonly sentence: string;
  /** Short tables that sum it up, by their names in JSON. */
  readonly summaries: Readonly<Record<string, ReportTable>>;
  /** Every difference, however many. */
  readonly differences: ReportTable;
}
