import { tieout } from './cli.js';
import { scratchFile } from './scratch.js';

export const NINES = '9'.repeat(94);

/** A payroll with its offset entry, spelled out from the standard. */
export const PAYROLL = [
  '101 12345678019876543212403140930A094101HARBOR TRUST           LANTERN WORKS                  ',
  '5200LANTERN WORKS                       1987654321PPDPAYROLL         240315   1123456780000001',
  '62210000000755501234         0000125075E001           IDA MARSH               0123456780000001',
  '63212345678077700456789      0000098010E002           OTTO VANE               0123456780000002',
  '62712345678090001111         0000223085               LANTERN WORKS           0123456780000003',
  '820000000300346913560000002230850000002230851987654321                         123456780000001',
  '9000001000001000000030034691356000000223085000000223085                                       ',
];

export function padded(records: string[]) {
  return [...records, ...Array((10 - (records.length % 10)) % 10).fill(NINES)];
}

export function joined(records: string[], end = '\r\n') {
  return records.map((record) => record + end).join('');
}

/** The records with text put at a line and position, both from 1. */
export function edited(records: string[], ...edits: [line: number, at: number, text: string][]) {
  const copy = [...records];
  for (const [line, at, text] of edits) {
    const record = copy[line - 1];
    copy[line - 1] = record.slice(0, at - 1) + text + record.slice(at - 1 + text.length);
  }
  return copy;
}

export async function payCheck(content: string | Uint8Array, ...flags: string[]) {
  const result = await tieout('pay', 'check', scratchFile('pay.txt', content), '--json', ...flags);
  return { status: result.status, ...result.json() };
}

export function places(list: { line: number; code: string }[]) {
  return list.map(({ line, code }) => `${line} ${code}`);
}
