import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { COMMANDS } from '../../src/cli/commands.js';
import { packagePath } from '../../src/core/package-files.js';
import { tieout } from '../support/cli.js';
import { scratchFolder } from '../support/scratch.js';

const PAGES = readdirSync(packagePath('docs'), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name))
  .concat('README.md');
const textOf = (page: string) => readFileSync(packagePath(page), 'utf8');
const flagsIn = (text: string) => new Set(text.match(/(?<![\w-])--[a-z][a-z-]*[a-z]/g));

function anchorsOf(page: string) {
  return [...textOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

it.each(PAGES)('the links of %s lead somewhere', (page) => {
  const links = [...textOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, path, anchor]) => {
    const target = path === '' ? page : join(dirname(page), path);
    if (!existsSync(packagePath(target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

async function helpOf(...command: string[]): Promise<string> {
  const { stdout } = await tieout(...command, '--help');
  const listed = stdout.split('\nCommands:\n')[1] ?? '';
  const names = [...listed.matchAll(/^ {2}(?!help)([a-z]+)/gm)].map(([, name]) => name);
  const below = await Promise.all(names.map((name) => helpOf(...command, name)));
  return [stdout, ...below].join('\n');
}

it('the pages name every command and flag, and no flag that does not exist', async () => {
  const manual = PAGES.map(textOf).join('\n');
  expect(COMMANDS.filter(({ name }) => !manual.includes(`tieout ${name}`))).toEqual([]);
  const [real, named] = [flagsIn(await helpOf()), flagsIn(manual)];
  const benchmarkFlags = ['--lines', '--rounds'];
  expect([...real].filter((flag) => !named.has(flag))).toEqual([]);
  expect([...named].filter((flag) => !real.has(flag) && !benchmarkFlags.includes(flag))).toEqual(
    [],
  );
});

describe('the examples that need only the demos', () => {
  const home = process.cwd();
  afterEach(() => process.chdir(home));

  it.each([
    ['README.md', null],
    ['docs/checks.md', null],
    ['docs/bank.md', null],
    ['docs/systems/datapro.md', null],
    ['docs/reports.md', 'osas'],
    ['docs/exports.md', 'osas'],
  ])('run as %s gives them', async (page, demo) => {
    const folder = scratchFolder();
    cpSync(packagePath('fixtures'), join(folder, 'fixtures'), { recursive: true });
    process.chdir(folder);
    if (demo !== null) await tieout('demo', demo, '--no-serve', '-o', 'books.db');
    const commands = [...textOf(page).matchAll(/^tieout (?!serve)([^#\n]*)/gm)];
    expect(commands.length).toBeGreaterThan(1);
    for (const [, command] of commands) {
      const { status, stderr } = await tieout(...command.trim().split(' '));
      expect(status, `${command}\n${stderr}`).toBeLessThan(2);
    }
  });
});
