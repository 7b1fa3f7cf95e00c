import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import type { Outcome } from '../../src/index.js';
import { scratchFolder } from '../support/scratch.js';

export type Files = Record<string, string>;
export type Edit = [file: string, from: string | RegExp, to: string];

export function fixture(name: string): Files {
  const read = (file: string) => readFileSync(packagePath('fixtures', name, file), 'latin1');
  return Object.fromEntries(readdirSync(packagePath('fixtures', name)).map((f) => [f, read(f)]));
}

/** Fails if an edit changes nothing. */
export function changed(files: Files, ...edits: Edit[]): Files {
  const copy = { ...files };
  for (const [file, from, to] of edits) {
    const text = copy[file].replace(from, to);
    expect(text, `${from} in ${file}`).not.toBe(copy[file]);
    copy[file] = text;
  }
  return copy;
}

export function without(files: Files, ...names: string[]): Files {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
}

/** Each finding as its check, what it is about, and its difference. */
export function faults({ findings }: Outcome) {
  return findings.map(({ check, figure, party, account, difference }) =>
    [check, figure, party ?? account, difference].filter(Boolean).join(' '),
  );
}

export const outputPath = (name = 'out.txt') => join(scratchFolder(), name);

/** Each fixture without the one fault that it is there to show. */
export const SOUND = {
  springbrook: () =>
    changed(
      fixture('springbrook'),
      ['payroll-deposits.csv', '980.10', '930.10'],
      ['journal.csv', /3581.23/g, '3531.23'],
      ['balances.csv', '43909.97', '43959.97'],
      ['balances.csv', '-3581.23,0.00', '-3581.23,-50.00'],
    ),
  mas90: () => changed(fixture('mas90'), ['direct-deposits.csv', 'DEPOSIT,Y', 'DEPOSIT,']),
  nolan: () => changed(fixture('nolan'), ['bacs017.txt', '64410089', '64410098']),
  collections: () =>
    changed(
      fixture('collections'),
      ['schedules.csv', /ELDER01.*\r\n/, ''],
      ['schedule-lines.csv', /ELDER01.*\r\n/, ''],
    ),
};

export const TERN = [
  '--set',
  'Company Name=Tern Marine Ltd',
  '--set',
  'Service User Number=654321',
];
