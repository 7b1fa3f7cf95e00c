import { join } from 'node:path';
import { dump, type MapValues, mapSource } from '../../../scripts/encoders/amos.js';
import { RECORDS, type Stem } from '../../../scripts/fixtures/starr/records.js';
import { withStore } from '../../../src/store/open-store.js';
import { tieout } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';

export type Files = Record<string, string | Uint8Array>;
export type Rows = Partial<Record<Stem, MapValues[]>>;

/** Dumps of company XY, each with its MAP source. */
export function dumps(rows: Rows, company = 'XY'): Files {
  return Object.fromEntries(
    (Object.keys(rows) as Stem[]).flatMap((stem) => [
      [`${stem}.MAP`, mapSource(RECORDS[stem], 'test')],
      [
        `${stem}${company}.${stem.endsWith('CT') ? 'DAT' : 'SEQ'}`,
        dump(RECORDS[stem], rows[stem] ?? []),
      ],
    ]),
  );
}

export function changed(rows: MapValues[], index: number, change: MapValues) {
  return rows.with(index, { ...rows[index], ...change });
}

export async function converted(files: Files, ...flags: string[]) {
  const db = join(scratchFolder(), 'books.db');
  const result = await tieout('convert', scratchFolder(files), '-o', db, '--json', ...flags);
  const outcome = result.status === 2 ? { checks: [], findings: [] } : result.json();
  return {
    ...result,
    db,
    outcome,
    check: (name: string) => outcome.checks.find((each) => each.check === name),
    findings: (name: string) => outcome.findings.filter((each) => each.check === name),
    report: async (...args: string[]) => (await tieout('report', db, ...args, '--json')).json(),
    select: (text: string) =>
      withStore(db, {}, (store) =>
        store.database.prepare<[], Record<string, unknown>>(text).safeIntegers(false).all(),
      ),
  };
}
