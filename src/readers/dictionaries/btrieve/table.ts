import { basename } from 'node:path';
import { TieoutError } from '../../../core/errors.js';
import { LIMITS } from '../../../core/limits.js';
import { countOf } from '../../../core/words.js';
import { openBtrieve } from '../../containers/btrieve/open.js';
import type { Field } from '../../fields/field.js';
import { withSourceFile } from '../../source-file.js';

/** These programs ran under DOS, and their files name no code page. */
export const DOS_ENCODING: string = 'cp437';

/** What a dictionary says of one kind of record. Every field has its offset. */
export interface Table {
  readonly name: string;
  readonly fields: readonly Field[];
  /** Why the description cannot be used, where it cannot. */
  readonly fault?: string | undefined;
}

/** The tables that a dictionary gives for a data file, the likeliest first. */
export type TableLookup = (dataPath: string) => readonly Table[];

export function endOf(field: Field): number {
  return (field.offset ?? 0) + (field.length ?? 0) * (field.count ?? 1);
}

export function extentOf(fields: readonly Field[]): number {
  return fields.reduce((most, field) => Math.max(most, endOf(field)), 0);
}

/** The last part of a DOS or Unix path, in capitals. */
export function fileNameOf(path: string): string {
  return basename(path.replace(/[\\:]/g, '/')).toUpperCase();
}

export function stemOf(path: string): string {
  return fileNameOf(path).replace(/\.[^.]*$/, '');
}

/** TAS gives the default company `.B`, and every other `.B` and its code. */
export function hasCompanyExtension(path: string): boolean {
  return /\.B[^.]{0,2}$/.test(fileNameOf(path));
}

export function withUniqueNames(fields: readonly Field[]): Field[] {
  const timesSeen = new Map<string, number>();
  return fields.map((field) => {
    const times = (timesSeen.get(field.name) ?? 0) + 1;
    timesSeen.set(field.name, times);
    return times === 1 ? field : { ...field, name: `${field.name}_${times}` };
  });
}

export { groupBy } from '../../../core/group-by.js';

export function badDictionary(cause: string): TieoutError {
  return new TieoutError('bad-dictionary', cause, 'Copy it again, or give a layout.');
}

/** Every record of a dictionary file. With one missing it might misplace a field, so none may be. */
export function readWholeTable(path: string, leastLength: number): Buffer[] {
  return withSourceFile(path, (file) => {
    const stream = openBtrieve(file);
    const records: Buffer[] = [];
    const broken = (cause: string): TieoutError => badDictionary(`${fileNameOf(path)} ${cause}.`);
    let bytesRead = 0;
    for (const { bytes, number, damage } of stream.records()) {
      if (damage !== undefined) throw broken(`has damage in record ${number}: ${damage}`);
      if (bytes.length < leastLength) throw broken(`has records of only ${bytes.length} bytes`);
      bytesRead += bytes.length;
      if (bytesRead > LIMITS.descriptionBytes) throw broken('is too large for a dictionary');
      records.push(bytes);
    }
    const [loss] = stream.losses;
    if (loss !== undefined) throw broken(loss);
    if (records.length !== stream.statedCount) {
      throw broken(`has ${countOf(records.length, 'record')}, and says ${stream.statedCount}`);
    }
    return records;
  });
}
