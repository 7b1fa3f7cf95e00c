import { displayAmount } from '../../core/amount.js';
import { describePosition } from '../../core/source-position.js';
import { countOf } from '../../core/words.js';
import { type StoredFile, storedFiles } from '../../store/source-files.js';
import { query, type Store } from '../../store/store.js';
import type { Audit, Check } from '../check.js';
import { loadComparisons, storeMismatches } from '../load-totals.js';

/** The one check that is of the whole conversion, and not of a company. */
export const RECORDS_ACCOUNTED: Pick<Check, 'name' | 'title'> = {
  name: 'records.accounted',
  title: 'every source record is loaded or skipped, and the database holds what was read',
};

export function auditRecords(store: Store, audit: Audit): void {
  for (const file of storedFiles(store)) auditFile(file, audit);
  for (const row of store.each(query.selectFrom('rejected_records').selectAll())) {
    const position = store.positionOf(row);
    const cause = row.field === null ? row.message : `${row.field}: ${row.message}`;
    audit.differ({
      subject: { key: `${position.file} record ${position.record}`, figure: row.code },
      cause: 'conversion',
      message: `${describePosition(position)} was rejected: ${cause}.`,
      sources: () => [row],
    });
  }
  audit.counted(loadComparisons(store).length);
  for (const { path, table, read, stored } of storeMismatches(store)) {
    const [then, now] = [read, stored].map(
      ({ rows, total }) => `${countOf(rows, 'row')} totalling ${displayAmount(total)}`,
    );
    audit.differ({
      subject: { key: path, figure: table },
      cause: 'conversion',
      stated: read.total,
      recomputed: stored.total,
      message: `${path} gave ${table} ${then}, but the database holds ${now}.`,
      sources: () => [],
    });
  }
}

function auditFile({ summary }: StoredFile, audit: Audit): void {
  const { path, read, loaded, skipped, rejected } = summary;
  const differ = (figure: string, message: string): void =>
    audit.differ({
      subject: { key: path, figure },
      cause: 'conversion',
      message,
      sources: () => [],
    });
  audit.counted(read);
  if (read !== loaded + skipped + rejected) {
    const counts = `${loaded} were loaded, ${skipped} skipped and ${rejected} rejected`;
    differ('count', `Of ${countOf(read, 'record')} read from ${path}, ${counts}.`);
  }
  for (const loss of summary.losses) differ('loss', `${path}: ${loss}.`);
}
