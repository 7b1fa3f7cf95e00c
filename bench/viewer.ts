import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { seededRandom } from '../scripts/seeded-random.js';
import { percentile } from './measure.js';
import { ACCOUNTS } from './seeded-ledger.js';

const VISITS = 40;
const SORTS = ['date', '-amount', 'account', 'description', '-entry'];

/** Requests of each kind, one at a time, to a viewer that has just started. */
export async function measureViewer(
  tieout: readonly string[],
  db: string,
  lines: number,
): Promise<void> {
  const [program = '', ...flags] = tieout;
  const server = spawn(program, [...flags, 'serve', db, '--port', '0', '--no-open']);
  try {
    const [printed] = await once(server.stdout, 'data');
    const home = new URL(String(printed).trim());
    const cookie = (await fetch(home)).headers.get('set-cookie')?.split(';')[0] ?? '';
    const results: Record<string, object> = {};
    for (const [kind, pathOf] of Object.entries(requests(lines))) {
      const times: number[] = [];
      for (let visit = 0; visit < VISITS; visit += 1) {
        const started = performance.now();
        const response = await fetch(new URL(pathOf(visit), home), { headers: { cookie } });
        await response.text();
        if (!response.ok) throw new Error(`${response.url} gave ${response.status}`);
        times.push(Math.round(performance.now() - started));
      }
      results[kind] = {
        median: percentile(times, 0.5),
        '95%': percentile(times, 0.95),
        worst: percentile(times, 1),
      };
    }
    console.log(`The viewer, in milliseconds, over ${VISITS} requests of each kind`);
    console.table(results);
  } finally {
    server.kill();
  }
}

function requests(lines: number): Record<string, (visit: number) => string> {
  const random = seededRandom(2);
  const page = (): number => random.between(1, lines / 100);
  const reports = ['trial-balance', 'balance-sheet', 'income-statement'];
  return {
    'overview and grid': (visit) => (visit % 2 === 0 ? '/' : '/grid'),
    'a report of a period': () =>
      `/reports/${random.pick(reports)}?period=${random.between(1, 12)}`,
    "an account's ledger": () =>
      `/account?account=${random.pick(ACCOUNTS)}&page=${random.between(1, 20)}`,
    'an entry': () => `/entry?line=${random.between(1, lines)}`,
    'a source record': () => `/tables/journal_lines/${random.between(1, lines)}`,
    'any page of the journal': () => `/tables/journal_lines?page=${page()}`,
    'any page, sorted': (visit) =>
      `/tables/journal_lines?sort=${SORTS[Math.floor((visit * SORTS.length) / VISITS)]}&page=${page()}`,
    'search for words': () =>
      `/search?q=${random.pick(['rope', 'paint'])}+${random.between(100, 999)}`,
    'search for an amount': () => `/search?q=${random.between(1, 4999)}.${random.between(10, 99)}`,
  };
}
