import { join } from 'node:path';
import { tieout } from '../../support/cli.js';
import { scratchFolder } from '../../support/scratch.js';

export const hex = (text: string) => Buffer.from(text.replace(/\s/g, ''), 'hex');

export async function readWithMap(map: string, bytes: Buffer, name = 'DATA.SEQ') {
  const folder = scratchFolder({ 'layout.txt': map, [name]: bytes });
  const layout = join(folder, 'layout.txt');
  const result = await tieout('records', join(folder, name), '--layout', layout);
  const lines = result.jsonLines();
  return { ...result, lines, rows: lines.map((line) => line.fields) };
}
