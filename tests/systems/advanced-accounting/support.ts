import { expect } from 'vitest';
import { nativeFiles } from '../../../scripts/fixtures/advanced-accounting/index.js';
import { inventTables } from '../../../scripts/fixtures/advanced-accounting/invent.js';
import { checkOf, converted, findingsOf, lines } from '../../support/books.js';

export type Converted = Awaited<ReturnType<typeof converted>>;

const TABLES = inventTables('2002-11-01');

/** Six months of the demo's company, to alter at will. */
export function freshTables() {
  return structuredClone(TABLES);
}

export function convertFiles(files, options = {}) {
  return converted(files, { system: 'advanced-accounting', ...options });
}

export function convertAltered(alter) {
  const tables = freshTables();
  alter(tables);
  return convertFiles(nativeFiles(tables));
}

/** Each table is a list of lines, the headings first. */
export function convertExports(tables: Record<string, string[]>, otherFiles = {}) {
  const files = Object.entries(tables).map(([name, rows]) => [`${name}.CSV`, lines(...rows)]);
  return convertFiles({ ...Object.fromEntries(files), ...otherFiles });
}

export const CHART_HEADINGS = `ACCT,GLDPT,ACCTD,TYPE,${numbered('CURRENT', 14)}`;

export function numbered(name: string, count: number) {
  return Array.from({ length: count }, (_, index) => `${name}${index + 1}`).join();
}

/** A row of the chart that opens at zero. */
export function chartRow(head: string, months: string[], closing: string) {
  return [head, ...months, ...new Array(13 - months.length).fill('0'), closing].join();
}

export function expectTies(outcome, check: string, compared: number) {
  expect(checkOf(outcome, check)).toMatchObject({ status: 'ties', compared });
}

export function differencesOf(outcome, check: string) {
  return findingsOf(outcome, check).map((finding) => finding.difference);
}
