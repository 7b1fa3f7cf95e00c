import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, it } from 'vitest';

const CORPUS = process.env.TIEOUT_CORPUS ?? '';

export function corpusPath(...parts: string[]) {
  return join(CORPUS, ...parts);
}

/** What the corpus says of one of its folders. */
export function corpusExpected(folder: string) {
  return JSON.parse(readFileSync(corpusPath(folder, 'expected.json'), 'utf8'));
}

export function findProgram(name: string) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

function whyAbsent(need: string) {
  if (need !== 'corpus') return findProgram(need) ? null : `${need} is not on PATH`;
  return CORPUS !== '' && existsSync(CORPUS) ? null : 'TIEOUT_CORPUS names no folder';
}

/** Tests that need `corpus` or programs on PATH. Without them the body is not even entered. */
export function describeWith(needs: string[], title: string, body: () => void) {
  const reason = needs.map(whyAbsent).find((each) => each !== null);
  if (reason === undefined) describe(title, body);
  else it(title, (context) => context.skip(reason));
}
