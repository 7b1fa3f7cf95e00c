import { z } from 'zod';
import { CENT, formatAmount } from '../../../core/amount.js';
import type { Container, RawRecord, Span } from '../../containers/container.js';
import type { Field } from '../../fields/field.js';
import { encodeText } from '../../text/encoding.js';
import { describeFault } from '../report.js';
import { readNachaDate } from './batch.js';
import { checkNacha, type NachaReport } from './check.js';
import { accountTypeOf, readTransactionCode } from './codes.js';
import { digitsOf } from './faults.js';
import { ADDENDA, BATCH_HEADER, cut, entryFields, FILE_HEADER, type NachaField } from './fields.js';
import { type FramedRecord, looksLikeNacha, type NachaFile, openNacha } from './framing.js';
import { kindOf } from './structure.js';

const schema = z.strictObject({ type: z.literal('nacha') });

const COLUMNS = [
  { name: 'created', date: 'YYYY-MM-DD' },
  { name: 'batch' },
  { name: 'entry_class' },
  { name: 'description' },
  { name: 'effective', date: 'YYYY-MM-DD' },
  { name: 'code' },
  { name: 'side' },
  { name: 'purpose' },
  { name: 'routing' },
  { name: 'account', sensitive: 'last-four' },
  { name: 'account_type' },
  { name: 'amount', type: 'number', decimalMark: '.' },
  { name: 'id' },
  { name: 'name' },
  { name: 'trace' },
] as const satisfies readonly Field[];

type Values = Partial<Record<(typeof COLUMNS)[number]['name'], string | null>>;

const PLACED = ['code', 'routing', 'account', 'amount', 'id', 'name', 'trace'] as const;
const LOSSES_MAX = 20;

/** A NACHA file as a table of its entries, each with what its headers say. */
export const nacha: Container<z.output<typeof schema>> = {
  type: 'nacha',
  schema,
  recognises: looksLikeNacha,
  open(source, settings, options) {
    const file = openNacha(source, options.encoding);
    const report = checkNacha(file, { entriesOnly: true });
    const unvouched = report.warnings
      .inFileOrder()
      .filter(({ code }) => code === 'entries-only' || code === 'sweep');
    return {
      description: 'a NACHA payment file, which "tieout pay check" checks',
      form: 'cells',
      settings,
      encoding: file.encoding.name,
      columns: COLUMNS,
      origin: { evidence: 'verified', basis: 'the NACHA standard' },
      notes: new Set(unvouched.map(({ message }) => message)),
      losses: new Set(report.faults.inFileOrder().slice(0, LOSSES_MAX).map(describeFault)),
      records: () => records(file, report),
    };
  },
};

function* records(file: NachaFile, report: NachaReport): Generator<RawRecord> {
  const encode = (text: string): Buffer => encodeText(text, file.encoding.name);
  const offsets = new Set(report.batchList.map((batch) => batch.offsetEntry?.record.offset));
  const created = readNachaDate(cut(report.header?.text ?? '', FILE_HEADER.date));
  let batch: Values = {};
  let number = 0;
  for (const record of file.records()) {
    const kind = kindOf(record.text);
    if (kind === 'blank') continue;
    number += 1;
    const place = { number, offset: record.offset };
    if (kind === 'batch header') batch = batchValues(record.text);
    if (kind === 'entry') {
      const context = { created, ...batch };
      yield { ...place, ...entryOf(record, context, offsets.has(record.offset), encode) };
    } else if (kind === 'unknown') {
      const bytes = encode(record.raw.replace(/\d/g, '*'));
      yield { ...place, bytes, cells: [], damage: 'it is of no NACHA record type' };
    } else {
      const free = { addenda: ADDENDA.text, 'batch header': BATCH_HEADER.discretionary };
      const secret = kind === 'addenda' || kind === 'batch header' ? free[kind] : null;
      const bytes = encode(withoutDigits(record.raw, secret));
      yield { ...place, bytes, cells: [], skip: `it is a ${kind} record` };
    }
  }
}

/** Free text may hold an account or a social security number. */
function withoutDigits(raw: string, field: NachaField | null): string {
  if (field === null) return raw;
  return raw.slice(0, field.from - 1) + cut(raw, field).replace(/\d/g, '*') + raw.slice(field.to);
}

function batchValues(header: string): Values {
  return {
    batch: cut(header, BATCH_HEADER.number)
      .trim()
      .replace(/^0+(?=.)/, ''),
    entry_class: cut(header, BATCH_HEADER.entryClass),
    description: cut(header, BATCH_HEADER.description).trim(),
    effective: readNachaDate(cut(header, BATCH_HEADER.effectiveDate)),
  };
}

function entryOf(
  record: FramedRecord,
  context: Values,
  isOffset: boolean,
  encode: (text: string) => Buffer,
): Omit<RawRecord, 'number' | 'offset'> {
  const fields = entryFields(context.entry_class ?? '');
  const values: Values = { ...context };
  const bytes = encode(record.raw);
  const bytesTo = (end: number): number =>
    bytes.length === record.raw.length
      ? Math.min(end, bytes.length)
      : encode(record.raw.slice(0, end)).length;
  const spans = new Map<string, Span>();
  for (const name of PLACED) {
    const { from, to } = fields[name];
    values[name] = cut(record.text, fields[name]).trim();
    spans.set(name, { start: bytesTo(from - 1), end: bytesTo(to) });
  }
  // An international entry keeps both of these in its addenda.
  if (context.entry_class === 'IAT') Object.assign(values, { id: null, name: null });
  const code = readTransactionCode(values.code ?? '');
  const cents = digitsOf(record, fields.amount);
  values.side = code?.side ?? null;
  values.purpose = isOffset ? 'offset' : (code?.purpose ?? null);
  values.account_type = accountTypeOf(values.code ?? '');
  values.amount = cents === null ? null : formatAmount(cents * CENT);
  return {
    bytes,
    cells: COLUMNS.map(({ name }) => values[name] || null),
    spans: COLUMNS.map(({ name }) => spans.get(name) ?? null),
    ...((code === null || cents === null) && { damage: 'its code or its amount cannot be read' }),
  };
}
