import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packagePath } from '../src/core/package-files.js';
import { FORMS, writeBooks, writePlainText } from './books.js';
import { hasProgram, type Measure, measure, medians, printMeasures } from './measure.js';
import { measureViewer } from './viewer.js';

const TIEOUT = [process.execPath, packagePath('dist', 'bin', 'tieout.js')];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    lines: { type: 'string', default: '1000000' },
    rounds: { type: 'string', default: '3' },
  },
});
const [lines, rounds] = [Number(values.lines), Number(values.rounds)];
const work = mkdtempSync(join(tmpdir(), 'tieout-bench-'));
const db = join(work, 'books.db');
const written = new Set<string>();

function booksIn(form: string, count: number): string {
  const folder = join(work, `${form}-${count}`);
  if (!written.has(folder) && FORMS[form] !== undefined) writeBooks(folder, FORMS[form], count);
  written.add(folder);
  return folder;
}

/** Status 0 means that the books tied. */
function converting(form: string, count: number = lines): () => Measure {
  const folder = booksIn(form, count);
  return () => {
    rmSync(db, { force: true });
    return measure([...TIEOUT, 'convert', folder, '-o', db]);
  };
}

function baseline(): Measure {
  rmSync(db, { force: true });
  return measure([
    'sqlite3',
    db,
    `.import --csv "${join(booksIn('csv', lines), 'journal.csv')}" journal`,
    'SELECT account, substr(date, 1, 7), sum(amount) FROM journal GROUP BY 1, 2',
    'CREATE INDEX by_account ON journal (account, date)',
  ]);
}

const PARTS: Readonly<Record<string, () => void | Promise<void>>> = {
  convert() {
    const forms = Object.keys(FORMS).map((form) => [`tieout, ${form}`, converting(form)]);
    printMeasures(
      `${lines} lines`,
      medians({ sqlite3: baseline, ...Object.fromEntries(forms) }, rounds),
    );
  },
  peers() {
    const journal = join(work, 'books.journal');
    writePlainText(journal, lines);
    const peers = ['ledger', 'hledger'].filter(hasProgram);
    const runs = peers.map((name) => [name, () => measure([name, '-f', journal, 'balance'])]);
    const contenders = {
      sqlite3: baseline,
      tieout: converting('csv'),
      ...Object.fromEntries(runs),
    };
    printMeasures(`${lines} lines, once each`, medians(contenders, 1));
  },
  scale() {
    const contenders = {
      [`${lines} lines`]: converting('csv'),
      'ten times': converting('csv', lines * 10),
    };
    printMeasures('CSV, once each', medians(contenders, 1));
  },
  viewer() {
    converting('csv')();
    return measureViewer(TIEOUT, db, lines);
  },
  start() {
    const contenders = {
      'node -e 0': () => measure([process.execPath, '-e', '0']),
      'tieout --help': () => measure([...TIEOUT, '--help']),
    };
    printMeasures('Starting', medians(contenders, 15));
  },
};

try {
  for (const name of positionals.length > 0 ? positionals : Object.keys(PARTS)) {
    if (!Object.hasOwn(PARTS, name))
      throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}.`);
    await PARTS[name]?.();
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
