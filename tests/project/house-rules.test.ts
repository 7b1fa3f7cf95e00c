import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, it } from 'vitest';
import { fixtureFiles, generatedFixtures } from '../../scripts/fixtures/generators.js';
import { schemaFiles } from '../../scripts/json-schemas.js';
import { packagePath } from '../../src/core/package-files.js';
import * as library from '../../src/index.js';

const MAY_IMPORT: Record<string, string[]> = {
  core: [],
  readers: ['core'],
  store: ['core', 'readers'],
  mappers: ['core', 'readers', 'store'],
  engine: ['core', 'readers', 'store'],
  writers: ['core', 'readers', 'store', 'engine'],
  server: ['core', 'readers', 'store', 'engine', 'writers'],
};

const SOURCES = readdirSync(packagePath('src'), { recursive: true, encoding: 'utf8' })
  .filter((path) => /\.tsx?$/.test(path))
  .map((path) => ({
    path: path.replaceAll('\\', '/'),
    text: readFileSync(packagePath('src', path), 'utf8'),
  }));

it('imports point back along the flow of data', () => {
  const forward = SOURCES.flatMap(({ path, text }) => {
    const [stage = ''] = path.split('/');
    const targets = [...text.matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, target = '']) =>
      posix.join(posix.dirname(path), target),
    );
    const isAllowed = (target: string) =>
      MAY_IMPORT[stage]?.concat(stage).includes(target.split('/')[0] ?? '') ?? true;
    return targets.filter((target) => !isAllowed(target)).map((target) => `${path} -> ${target}`);
  });
  expect(SOURCES.length).toBeGreaterThan(100);
  expect(forward).toEqual([]);
});

it("no source parses a float, or depends on the machine's locale", () => {
  const banned = /parseFloat|toLocale|localeCompare|Intl\.(?:Collator|\w+Format)/;
  expect(SOURCES.filter(({ text }) => banned.test(text)).map(({ path }) => path)).toEqual([]);
});

it('the library exports what it has promised', () => {
  expect(Object.keys(library).sort()).toEqual(['TieoutError', 'convert', 'infer', 'verify']);
});

it('the JSON Schemas are current: npm run schemas', () => {
  for (const [name, text] of Object.entries(schemaFiles())) {
    expect(readFileSync(packagePath('schemas', name), 'utf8') === text, name).toBe(true);
  }
});

it.each(generatedFixtures())('fixtures/%s is current: npm run fixtures', async (name) => {
  for (const [file, content] of Object.entries(await fixtureFiles(name))) {
    const stored = readFileSync(packagePath('fixtures', name, file));
    expect(stored.equals(Buffer.from(content)), file).toBe(true);
  }
});
