import { readFileSync } from 'node:fs';
import { tieout } from './cli.js';
import { scratchFile } from './scratch.js';

export function sampleStatement(name: string) {
  return readFileSync(new URL(`../data/bank/${name}`, import.meta.url));
}

/** What `bank read --json` makes of this content, with the lines of all statements together. */
export async function readBank(content: string | Uint8Array, ...flags: string[]) {
  const result = await tieout(
    'bank',
    'read',
    scratchFile('statement', content),
    '--json',
    ...flags,
  );
  const json = result.json();
  const lines = json.statements?.flatMap((statement) => statement.transactions) ?? [];
  return {
    ...json,
    status: result.status,
    lines,
    amounts: lines.map((line) => line.amount),
    dates: lines.map((line) => line.date),
    messages: json.findings?.map((finding) => finding.message).join('\n'),
  };
}

export function readByDefinition(content: string | Uint8Array, yaml: string, ...flags: string[]) {
  return readBank(content, '--definition', scratchFile('definition.yaml', yaml), ...flags);
}
