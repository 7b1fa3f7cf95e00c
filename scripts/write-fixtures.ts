import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { packagePath } from '../src/core/package-files.js';
import { fixtureFiles, generatedFixtures } from './fixtures/generators.js';

const wanted = process.argv.slice(2);

for (const name of wanted.length > 0 ? wanted : generatedFixtures()) {
  const files = await fixtureFiles(name);
  rmSync(packagePath('fixtures', name), { recursive: true, force: true });
  for (const [file, content] of Object.entries(files)) {
    const path = packagePath('fixtures', name, file);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  }
  console.log(`Wrote fixtures/${name}.`);
}
