import { join } from 'node:path';
import { tieout } from './cli.js';
import { scratchFile, scratchFolder } from './scratch.js';

/** Converts these files, and gives the outcome with ways to go on from the database. */
export async function convertedBooks(files: Record<string, string | Uint8Array>, ...flags) {
  const database = join(scratchFolder(), 'books.db');
  const result = await tieout('convert', scratchFolder(files), '-o', database, '--json', ...flags);
  const outcome = result.json();
  return {
    database,
    outcome,
    ...summaryOf(outcome),
    report: async (...args) => (await tieout('report', database, ...args, '--json')).json(),
    verify: async () => summaryOf((await tieout('verify', database, '--json')).json()),
    async match(statement: string | Uint8Array | null, ...more) {
      const paths = statement === null ? [] : [scratchFile('statement.txt', statement)];
      const run = await tieout('bank', 'match', database, ...paths, '--json', ...more);
      const json = run.json();
      return { ...json, exit: run.status, file: json.files?.[0], bank: json.reconciliations?.[0] };
    },
  };
}

function summaryOf({ verdict, checks = [], findings = [] }) {
  return {
    verdict,
    findings,
    statuses: Object.fromEntries(checks.map(({ check, status }) => [check, status])),
    findingsOf: (name: string) => findings.filter(({ check }) => check === name),
  };
}

export function crlf(...lines: string[]) {
  return lines.map((line) => `${line}\r\n`).join('');
}
