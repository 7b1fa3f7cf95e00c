import { TieoutError } from '../../../../core/errors.js';
import type { SourceFile } from '../../../source-file.js';

export interface DbaseField {
  /** Not yet decoded: the code page may have to be found from the records. */
  readonly name: Buffer;
  readonly type: string;
  /** In the record, whose first byte is the deletion flag. */
  readonly start: number;
  readonly end: number;
  readonly isNullable: boolean;
}

export interface DbaseHeader {
  readonly version: number;
  readonly product: string;
  readonly family: 'dbase' | 'dbase7' | 'visual-foxpro';
  readonly recordCount: number;
  readonly headerBytes: number;
  readonly recordBytes: number;
  readonly codePageMark: number;
  /** dBASE 7 names its code page, as in `DB437US0`. */
  readonly driverName: string;
  readonly isMidTransaction: boolean;
  readonly fields: readonly DbaseField[];
}

const PRODUCTS: Readonly<Record<number, string>> = {
  2: 'FoxBASE',
  3: 'dBASE III',
  4: 'dBASE 7',
  5: 'dBASE 5',
  48: 'Visual FoxPro',
  49: 'Visual FoxPro',
  50: 'Visual FoxPro',
  67: 'dBASE IV',
  99: 'dBASE IV',
  123: 'dBASE IV',
  131: 'dBASE III',
  139: 'dBASE IV',
  140: 'dBASE 7',
  142: 'dBASE IV',
  203: 'dBASE IV',
  245: 'FoxPro 2',
  251: 'FoxBASE',
};

/** Where the field descriptors are, and where each keeps its parts. The name comes first. */
const DESCRIPTORS = {
  dbase2: { first: 8, size: 16, type: 11, length: 12 },
  usual: { first: 32, size: 32, type: 11, length: 16 },
  dbase7: { first: 68, size: 48, type: 32, length: 33 },
} as const;
type Descriptors = (typeof DESCRIPTORS)[keyof typeof DESCRIPTORS];

const FIELD_TYPES = 'CNFDLMIYTBGPVQWO+@0';
const DESCRIPTORS_END = 0x0d;
const DBASE2_HEADER_BYTES = 521;
const NULLABLE_FLAG = 0x02;

function descriptorsOf(head: Buffer): Descriptors | null {
  const version = head[0] ?? 0;
  if (PRODUCTS[version] === undefined) return null;
  const candidates: Descriptors[] = [DESCRIPTORS.usual];
  if (PRODUCTS[version] === 'dBASE 7') candidates.unshift(DESCRIPTORS.dbase7);
  if (version === 0x02) candidates.push(DESCRIPTORS.dbase2);
  const fits = ({ first, size, type }: Descriptors): boolean =>
    head.length >= first + size &&
    (head[first] ?? 0) > 0x20 &&
    FIELD_TYPES.includes(head.toString('latin1', first + type, first + type + 1));
  return candidates.find(fits) ?? null;
}

export function looksLikeDbase(head: Buffer): boolean {
  const descriptors = descriptorsOf(head);
  if (descriptors === null) return false;
  // The date of the last change tells a table from text that starts with "0" or "C".
  if (descriptors === DESCRIPTORS.dbase2) return head.subarray(3, 6).every((part) => part < 100);
  return (head[2] ?? 0) <= 12 && (head[3] ?? 0) <= 31 && head.subarray(4, 32).includes(0);
}

export function readHeader(file: SourceFile): DbaseHeader {
  const head = file.read(0, 128);
  const descriptors = descriptorsOf(head);
  if (descriptors === null) throw badHeader(file, 'it does not start as one does');
  const isDbase2 = descriptors === DESCRIPTORS.dbase2;
  if (!isDbase2 && head[15] === 1) {
    throw new TieoutError(
      'encrypted-file',
      `${file.name} is a dBASE table that was encrypted with PROTECT.`,
      'Open it in the program that wrote it, and copy it with SET ENCRYPTION OFF.',
    );
  }
  const version = head[0] ?? 0;
  const headerBytes = isDbase2 ? DBASE2_HEADER_BYTES : head.readUInt16LE(8);
  const recordBytes = head.readUInt16LE(isDbase2 ? 6 : 10);
  if (headerBytes > file.size) throw badHeader(file, 'it ends inside its header');
  const family = familyOf(version, descriptors);
  const place = (hasLongText: boolean): DbaseField[] =>
    placeFields(file.read(0, headerBytes), descriptors, family, hasLongText);
  const fields = [place(false), place(true)].find((each) => each.at(-1)?.end === recordBytes);
  if (fields === undefined) {
    const taken = place(false).at(-1)?.end ?? 0;
    throw badHeader(file, `its fields take ${taken} bytes, and its records ${recordBytes}`);
  }
  return {
    version,
    product: isDbase2 ? 'dBASE II' : (PRODUCTS[version] ?? 'dBASE'),
    family,
    recordCount: isDbase2 ? head.readUInt16LE(1) : head.readUInt32LE(4),
    headerBytes,
    recordBytes,
    codePageMark: isDbase2 ? 0 : (head[29] ?? 0),
    driverName: family === 'dbase7' ? untilNul(head.subarray(32, 64)).toString('latin1') : '',
    isMidTransaction: !isDbase2 && head[14] === 1,
    fields,
  };
}

function familyOf(version: number, descriptors: Descriptors): DbaseHeader['family'] {
  if (descriptors === DESCRIPTORS.dbase7) return 'dbase7';
  return PRODUCTS[version] === 'Visual FoxPro' ? 'visual-foxpro' : 'dbase';
}

/** Clipper and FoxPro keep the high byte of a long text field's length in its decimals. */
function placeFields(
  header: Buffer,
  descriptors: Descriptors,
  family: DbaseHeader['family'],
  hasLongText: boolean,
): DbaseField[] {
  const fields: DbaseField[] = [];
  let start = 1;
  for (let at = descriptors.first; at + descriptors.size <= header.length; at += descriptors.size) {
    const bytes = header.subarray(at, at + descriptors.size);
    if (bytes[0] === DESCRIPTORS_END || bytes[0] === 0) break;
    const type = bytes.toString('latin1', descriptors.type, descriptors.type + 1);
    const end = start + bytes.readUIntLE(descriptors.length, hasLongText && type === 'C' ? 2 : 1);
    const isNullable = family === 'visual-foxpro' && ((bytes[18] ?? 0) & NULLABLE_FLAG) !== 0;
    const name = untilNul(bytes.subarray(0, descriptors.type));
    fields.push({ name, type, start, end, isNullable });
    start = end;
  }
  return fields;
}

function untilNul(bytes: Buffer): Buffer {
  const end = bytes.indexOf(0);
  return end < 0 ? bytes : bytes.subarray(0, end);
}

export function badHeader(file: SourceFile, cause: string): TieoutError {
  return new TieoutError(
    'bad-dbase-header',
    `${file.name} cannot be read as a dBASE table: ${cause}.`,
    'Copy the file again from the old system, or restore it from a backup.',
  );
}
