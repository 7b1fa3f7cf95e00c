import { elementsOf } from '../../../scripts/encoders/bbx-record.js';
import { companyFiles } from '../../../scripts/fixtures/osas/books.js';
import { type DataFile, installation } from '../../../scripts/fixtures/osas/site.js';
import type { Outcome } from '../../../src/index.js';
import { converted } from '../../support/books.js';
import { tieout } from '../../support/cli.js';

/** Seventeen quiet months that tie, with two voids and two transfers. */
export function quietCompany(id = 'Q', seed = 2) {
  return companyFiles(id, { seed, firstYear: 1999, lastDay: '2000-05-25', briskness: 0.12 });
}

export const QUIET = quietCompany();

type Row = Record<string, string | number | (string | number)[] | undefined>;

/** A copy in which `change` has been applied to the records of the file with this name. */
export function edited(files: DataFile[], name: string, change: (records: Row[]) => unknown) {
  return files.map((file) => {
    if (file.table + file.suffix !== name) return file;
    const records = structuredClone(file.records) as Row[];
    change(records);
    return { ...file, records };
  });
}

export function recordWhere(records: Row[], wanted: Row) {
  const isIt = (record: Row) => Object.entries(wanted).every(([key, is]) => record[key] === is);
  const found = records.find(isIt);
  if (found === undefined) throw new Error(`no record has ${JSON.stringify(wanted)}`);
  return found;
}

export function convertSite(files: DataFile[], more: Record<string, string | Uint8Array> = {}) {
  return converted({ ...installation(files), ...more });
}

export async function report(db: string, ...args: string[]) {
  const result = await tieout('report', db, ...args, '--json');
  if (result.status === 2) throw new Error(result.stderr);
  return result.json();
}

/** What each check came to, by which two routes to the same books are compared. */
export function resultsOf({ checks }: Outcome) {
  const own = checks.filter(({ company }) => company !== null);
  return own.map(({ check, status, compared }) => `${check} ${status} ${compared}`);
}

function labelled(file: DataFile, record: DataFile['records'][number]) {
  return file.items.flatMap((item) =>
    elementsOf(item, record).map((value, index) => ({
      ...item,
      value,
      element: item.count > 1 ? index + 1 : null,
    })),
  );
}

/** With a heading row, text in quotes and numbers bare. Dates stay Julian unless `asDate` is given. */
export function delimited(file: DataFile, asDate = (julian: string) => julian) {
  const headings = labelled(file, {}).map(({ name, element }) => `"${name}${element ?? ''}"`);
  const rows = file.records.map((record) =>
    labelled(file, record).map(({ name, type, length, value }) => {
      if (name.endsWith('_DATE')) return asDate(value);
      return type === 'N' ? value : `"${value.slice(0, length)}"`;
    }),
  );
  return [headings, ...rows].map((cells) => `${cells.join(',')}\r\n`).join('');
}

/** As View File Contents prints it with a template. */
export function dumped(file: DataFile) {
  const entries = file.records.flatMap((record, index) => {
    let [field, start] = [1, 1];
    const lines = labelled(file, record).map(({ name, element, type, length, ends, value }) => {
      const shown = type === 'N' ? value : value.padEnd(length).slice(0, length);
      const line = `${name}$${element ? `[${element}]` : ''}: ${field}(${start},${length}) >${shown}<`;
      [field, start] = ends ? [field + 1, 1] : [field, start + length];
      return line;
    });
    return ['', `Key Chain 0: >${index}<`, ...lines];
  });
  const title = `C:/OSAS/data/${file.table}${file.suffix} - Data File`;
  return ['View File Contents', title, ...entries, ''].join('\n');
}
