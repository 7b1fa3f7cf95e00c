import { readFileSync } from 'node:fs';
import { type BtrieveFile, writeBtrieve } from '../../../../scripts/encoders/btrieve.js';
import { openBtrieve } from '../../../../src/readers/containers/btrieve/open.js';
import { withSourceFile } from '../../../../src/readers/source-file.js';
import { scratchFile } from '../../../support/scratch.js';

export const PAGE = 512;

type Patches = Record<number, string>;

/** Writes hex at offsets. Text in single quotes stands for its own bytes. */
export function patched(bytes: Buffer, patches: Patches, from = 0) {
  const copy = Buffer.from(bytes);
  for (const [at, spelled] of Object.entries(patches)) {
    const hex = spelled.replace(/'([^']*)'/g, (_, text) => Buffer.from(text).toString('hex'));
    copy.write(hex.replaceAll(' ', ''), from + Number(at), 'hex');
  }
  return copy;
}

export const page = (patches: Patches = {}) => patched(Buffer.alloc(PAGE), patches);
export const at = (pageNumber: number, offset = 0) => pageNumber * PAGE + offset;

/** One key on bytes 0-3 of an 8-byte record. */
export const header5 = (patches: Patches) =>
  page({
    6: '0004 0002',
    16: 'ffffffff 0100 0800 0800',
    272: 'ffffffff 00000000 0001 0400 0c00',
    292: '0000 0400',
    ...patches,
  });

export const header6 = (patches: Patches) =>
  page({
    0: "'FC' 0000 01000000 0002",
    20: '0100 0800 0a00',
    74: '0006',
    120: 'fe01',
    272: 'ffffffff 00000000 0001 0400 0c00',
    292: '0200 0400',
    510: '1001',
    ...patches,
  });

/** Two live records around two deleted ones, the rest of the page never used, and an index. */
export const FIXED_5 = Buffer.concat([
  header5({
    16: '00001602 0100 0800 0800 00000200 00000100',
    38: '00000300 da01',
    272: '00000200 00000000 0001 0400 0c00',
  }),
  page({ 0: "00000100 0180 'ALFA0001' ffffffff00000000 00000e02 00000000 'BETA0002' 'LEFTOVER'" }),
  page({
    0: '00000200 0100 0200 ffffffff ffffffff',
    16: "'ALFA' 00000602 ffffffff 'BETA' 00001e02 ffffffff",
  }),
]);

/** The first record's tail is in two fragments, with a deleted entry after the first. */
export const VARIABLE_5 = Buffer.concat([
  header5({
    16: 'ffffffff 0100 0800 0e00 00000200 00000100',
    38: '00000400 de01',
    56: 'ff',
    262: '0100',
  }),
  page({ 0: "00000100 0180 'ALFA0001' 00020000 0300 'BETA0002' ffffffff 0000" }),
  page({ 0: "00000200 0100 ffffffff 0200 00030001 'one '", 506: '1400 ffff 0c80' }),
  page({ 0: "00000300 0100 ffffffff 0200 'xx' 'two'", 506: '1100 0e00 0c00' }),
]);

/** The second header and the first table are current; page 4 is a stale copy of page 5. */
export const FIXED_6 = Buffer.concat([
  header6({ 26: '00000000', 38: '00000200' }),
  header6({ 4: '02000000', 26: '00000200', 38: '00000200' }),
  page({ 0: "'PP' 0100 02000000 00440500 00000400" }),
  page({ 0: "'PP' 0100 01000000 00440400" }),
  page({ 0: "00440100 0180 0100 'OLD_0001'" }),
  page({ 0: "00440100 0280 0100 'ALFA0001' 0000 'FREESLOT' 0300 'BETA0002'" }),
]);

const compressedHeader6 = header6({
  20: '0100 0000 0700 00000100',
  38: '00000300',
  262: '0800',
});

/** One live record and one free slot. The packed bytes cross from one fragment to the next. */
export const COMPRESSED_6 = Buffer.concat([
  compressedHeader6,
  compressedHeader6,
  page({ 0: "'PP' 0100 01000000 00440400 00560500" }),
  page({ 0: "'PP' 0100 00000000" }),
  page({ 0: '00440100 0180 00020000 00 0100 00020000 01 0100' }),
  page({
    0: "00560200 0100 ffffffff 0200 00020001 0400 'AL' ffffffff 'FA' 0500 '-' 0100 'Z'",
    506: '2000 1400 0c00',
  }),
]);

export const COMPRESSED_5 = Buffer.concat([
  header5({
    16: 'ffffffff 0100 0000 0400 00000100 00000100',
    38: '00000300 f601',
    262: '0800',
    270: '0800',
  }),
  page({ 0: '00000100 0180 00020000' }),
  page({ 0: "00000200 0100 ffffffff 0100 0000 0600 '0' 0200 '17'", 508: '1500 0c00' }),
]);

export function readPath(path: string) {
  return withSourceFile(path, (file) => {
    const stream = openBtrieve(file);
    const records = [...stream.records()];
    const texts = records.map(({ bytes }) => bytes.toString('latin1'));
    return { stream, records, texts, losses: [...stream.losses], notes: [...stream.notes] };
  });
}

export const read = (bytes: Buffer) => readPath(scratchFile('SAMPLE.B', bytes));

export function encoded(file: BtrieveFile, records: Iterable<Buffer>) {
  const path = scratchFile('ENCODED.B', '');
  writeBtrieve(path, file, records);
  return readFileSync(path);
}
