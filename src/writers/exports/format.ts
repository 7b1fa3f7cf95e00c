import type { Amount } from '../../core/amount.js';
import type { Balances } from '../../engine/balances.js';
import type { Books } from '../../engine/books.js';
import type { ChartOptions } from '../../engine/extract/chart.js';
import type { Extract } from '../../engine/extract/extract.js';
import type { DataProFraming } from '../../readers/containers/exchange/datapro-import.js';
import type { Results } from '../../store/results.js';

export const USUAL_CURRENCY: string = 'USD';

/** The flags that only some formats take. */
export interface FormatOptions {
  readonly currency?: string | undefined;
  readonly rowsPerFile?: number | undefined;
  readonly writeDates?: 'mdy' | 'dmy' | undefined;
  readonly taxRate?: string | undefined;
  readonly framing?: DataProFraming | undefined;
}

export interface ExportJob {
  readonly extract: Extract;
  readonly results: Results;
  /** The file to write, or the empty folder to fill. */
  readonly path: string;
  readonly options: FormatOptions;
  /** Tells the user something that they must know or do, in a sentence. */
  note(text: string): void;
  /** Converts a folder into a database that lasts as long as `work`. */
  reconvert<Result>(folder: string, work: (books: Books) => Result): Promise<Result>;
}

/** Figures by name, as they should be and as the written files give them. */
export interface Proof {
  readonly expected: Balances;
  readonly found: ReadonlyMap<string, Amount>;
}

export interface ExportFormat extends Omit<ChartOptions, 'map'> {
  /** On the command line, so it never changes. */
  readonly name: string;
  readonly summary: string;
  readonly writes: 'file' | 'folder';
  readonly takes: readonly (keyof FormatOptions)[];
  /** It writes the bank register, and so has a use for books with no ledger. */
  readonly carriesRegister?: 'whole' | 'any range';
  /** What reading it back shows, where that is not the trial balance. */
  readonly proves?: string;
  /** Writes, and then reads back what it wrote. */
  run(job: ExportJob): Promise<Proof>;
}

/** The closing balances that the entries give, once any balancing lines are counted. */
export function expectedClosing(extract: Extract): Balances {
  const balances = extract.closing;
  for (const { account, amount } of extract.balancingLines) {
    balances.set(account, (balances.get(account) ?? 0n) + amount);
  }
  return balances;
}
