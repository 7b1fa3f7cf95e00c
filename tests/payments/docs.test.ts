import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { packagePath } from '../../src/core/package-files.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const PAGE = readFileSync(packagePath('docs', 'payments.md'), 'utf8');
const SAVED = [...PAGE.matchAll(/^Save .* as `(.+)`:\n\n```\w+\n([^`]*)```/gm)];
const EXAMPLES = [...PAGE.matchAll(/^### (.*)[\s\S]*?```console\n([^`]*)```/gm)];
const home = process.cwd();

beforeAll(() => {
  const folder = scratchFolder(Object.fromEntries(SAVED.map(([, name, text]) => [name, text])));
  cpSync(packagePath('fixtures'), join(folder, 'fixtures'), { recursive: true });
  process.chdir(folder);
});
afterAll(() => process.chdir(home));

function patternOf(shown: string[]) {
  const literal = (line: string) => `${line.replace(/[^\w ]/g, '\\$&')}\n`;
  const parts = shown.map((line) => (line === '...' ? '(?:.*\n)*' : literal(line)));
  return new RegExp(`^${parts.join('')}$`);
}

it('has an example for each system', () => {
  const systems = EXAMPLES.map(([, title]) => title.split(':')[0]);
  expect(systems).toEqual([
    'Springbrook',
    'MAS 90',
    'Nolan',
    'Scheduled collections',
    'OSAS',
    'Oracle',
  ]);
});

it.each(EXAMPLES.map(([, title, session]) => [title, session]))('%s', async (_, session) => {
  for (const step of session.split(/^\$ tieout /m).slice(1)) {
    const [command, ...shown] = step.trimEnd().split('\n');
    const words = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
    const { status, stdout, stderr } = await tieout(...words);
    expect(status, stderr).toBeLessThan(2);
    expect(stdout, command).toMatch(patternOf(shown));
  }
});
