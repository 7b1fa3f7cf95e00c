/* Writes AlphaBASIC records and their MAP sources. Nothing here shares code with the readers. */

export type MapType = 'S' | 'B' | 'F';
/** A count makes it an array. */
export type MapField = readonly [name: string, type: MapType, size: number, count?: number];
export type MapValue = string | number;
export type MapValues = Readonly<Record<string, MapValue | readonly MapValue[] | undefined>>;

export interface MapRecord {
  /** It starts every field's name. */
  readonly stem: string;
  readonly size: number;
  readonly fields: readonly MapField[];
}

const JULIAN_1970 = 2_440_588;
const DAY = 86_400_000;
const FRACTION_BITS = 39;

export function mapSource({ stem, size, fields }: MapRecord, remark: string): string {
  const used = fields.reduce((total, [, , bytes, count = 1]) => total + bytes * count, 0);
  const lines = fields.map(([name, type, bytes, count]) => {
    const dimension = count === undefined ? '' : `(${count})`;
    return `  MAP2 ${stem}'${name}${dimension},${type},${bytes}`;
  });
  const filler = `  MAP2 ${stem}'FILLER,X,${size - used}`;
  return [`! ${remark}`, `MAP1 ${stem}'REC`, ...lines, filler, ''].join('\r\n');
}

/** Records end to end, as ISMUTL dumps them and as a random file of 2,048-byte records has them. */
export function dump(record: MapRecord, rows: readonly MapValues[], lineEnd: string = ''): Buffer {
  return Buffer.concat(rows.flatMap((row) => [encodeRecord(record, row), Buffer.from(lineEnd)]));
}

export function julian(date: string): number {
  return Date.parse(date) / DAY + JULIAN_1970;
}

function encodeRecord({ size, fields }: MapRecord, values: MapValues): Buffer {
  const bytes = Buffer.alloc(size);
  let offset = 0;
  for (const [name, type, length, count = 1] of fields) {
    for (const [index, value] of [values[name] ?? []].flat().entries()) {
      const at = offset + index * length;
      if (type === 'S') bytes.write(String(value), at, length, 'latin1');
      else if (type === 'B') bytes.writeUIntLE(Number(value), at, length);
      else encodeFloat(Number(value)).copy(bytes, at);
    }
    offset += length * count;
  }
  return bytes;
}

/** The fraction is cut short and not rounded, so that a reader must do the rounding. */
function encodeFloat(value: number): Buffer {
  const bytes = Buffer.alloc(6);
  if (value === 0) return bytes;
  const ieee = Buffer.alloc(8);
  ieee.writeDoubleBE(Math.abs(value));
  const exponent = (ieee.readUInt16BE(0) >> 4) - 1023;
  const fraction = Math.floor((Math.abs(value) / 2 ** exponent - 1) * 2 ** FRACTION_BITS);
  const sign = value < 0 ? 0x8000 : 0;
  bytes.writeUInt16LE(sign | ((exponent + 129) << 7) | Math.floor(fraction / 2 ** 32), 0);
  bytes.writeUInt16LE(Math.floor(fraction / 2 ** 16) % 2 ** 16, 2);
  bytes.writeUInt16LE(fraction % 2 ** 16, 4);
  return bytes;
}
