import { mkdirSync, writeFileSync } from 'node:fs';
import { packagePath } from '../src/core/package-files.js';
import { schemaFiles } from './json-schemas.js';

mkdirSync(packagePath('schemas'), { recursive: true });
for (const [name, text] of Object.entries(schemaFiles())) {
  writeFileSync(packagePath('schemas', name), text);
}
