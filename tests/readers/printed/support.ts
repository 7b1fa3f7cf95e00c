import { readFileSync } from 'node:fs';
import { packagePath } from '../../../src/core/package-files.js';
import { tieout } from '../../support/cli.js';
import { scratchFile } from '../../support/scratch.js';

export function sample(name: string) {
  return readFileSync(packagePath('tests', 'data', 'printed', `${name}.txt`), 'latin1');
}

export async function read(content: string | Buffer, layout?: string) {
  const bytes = typeof content === 'string' ? Buffer.from(content, 'latin1') : content;
  const flags = layout === undefined ? [] : ['--layout', scratchFile('layout.yaml', layout)];
  const result = await tieout('records', scratchFile('PRINT.LST', bytes), ...flags);
  const rows = result.jsonLines().map((line) => line.fields);
  const column = (name: string) => rows.map((row) => row[name]).filter((value) => value !== null);
  return { ...result, rows, column };
}
