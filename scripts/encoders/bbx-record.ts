// Writes BBx records, and BASIS's description of them, from a string template.

export type RecordValue = string | number;
export type RecordValues = Readonly<
  Record<string, RecordValue | readonly RecordValue[] | undefined>
>;

export interface TemplateItem {
  readonly name: string;
  readonly count: number;
  readonly type: 'C' | 'N';
  readonly length: number;
  /** A line feed follows it. */
  readonly ends: boolean;
}

const ITEM = /(\w+)(?:\[(\d+)\])?:([CN])\((\d+)(\*?)\)/g;

export function templateItems(template: string): TemplateItem[] {
  return Array.from(template.matchAll(ITEM), ([, name = '', count, type, length, star]) => ({
    name,
    count: Number(count ?? 1),
    type: type === 'N' ? 'N' : 'C',
    length: Number(length),
    ends: star === '*',
  }));
}

/** One value for each element of an item. Those not given are blank, or zero. */
export function elementsOf(item: TemplateItem, values: RecordValues): string[] {
  const given = [values[item.name]].flat();
  return Array.from({ length: item.count }, (_, index) =>
    String(given[index] ?? (item.type === 'N' ? 0 : '')),
  );
}

/** Text is padded or cut to its length, and a number is as long as its digits. */
export function encodeRecord(items: readonly TemplateItem[], values: RecordValues): string {
  const pieces = items.flatMap((item) =>
    elementsOf(item, values).map((value) => {
      const text = item.type === 'N' ? value : value.padEnd(item.length).slice(0, item.length);
      return item.ends ? `${text}\n` : text;
    }),
  );
  return pieces.join('');
}

/** The records of FILE.1 and LOCAT.1 that describe one table. */
export function dictionaryRecords(
  table: { readonly name: string; readonly path: string; readonly recordLength: number },
  items: readonly TemplateItem[],
): { file: string; columns: string[] } {
  const name = table.name.padEnd(16);
  let [field, offset] = [1, 0];
  const columns = items.map((item, index) => {
    const head = name + item.name.padEnd(16).slice(0, 16) + word(index + 1) + item.type.padEnd(16);
    const place = [item.count, field, offset, item.length].map(word).join('');
    field += item.ends ? item.count : 0;
    offset = item.ends ? 0 : offset + item.length * item.count;
    return `${head}${item.ends ? '\xc0' : '\0'}\n${place}`;
  });
  return { file: `${name}\n${table.path}\n\n\n\x06${word(0)}${word(table.recordLength)}`, columns };
}

function word(value: number): string {
  return String.fromCharCode(value >> 8, value & 0xff);
}
