import { ValueError } from '../../../core/errors.js';
import type { SourcePosition } from '../../../core/source-position.js';
import type { RawRecord } from '../../containers/container.js';
import type { Reading } from '../../reading.js';
import { RecordDecoder } from '../../record-decoder.js';
import { checkNumberIn, checkNumberOf, referenceOf } from '../references.js';
import type { StatementLine } from '../statement.js';
import type { StatementLog } from '../statement-log.js';
import { describeBy } from '../statement-text.js';
import { unlessBad } from '../values.js';
import type { AmountRole, Definition, RowKind } from './definition.js';
import { RoleValues, type Written } from './role-values.js';
import { isNotBooked, labelOf } from './vocabulary.js';

/** A row that bears on a statement. Its sign needs the whole column, and comes later. */
export interface TableRow {
  readonly kind: Exclude<RowKind, 'skip'>;
  readonly source: SourcePosition;
  readonly date: string | null;
  readonly amounts: Partial<Record<AmountRole, Written | null>>;
  readonly indicator: string | null;
  readonly account: string | null;
  readonly routing: string | null;
  readonly currency: string | null;
  readonly facts: Pick<StatementLine, 'valueDate' | 'number' | 'reference' | 'id' | 'type'>;
  description: string;
}

const CONTINUES = 'more text for the line above';
const NOTE = 'a note with no date or amount';

interface RowContext {
  readonly fileName: string;
  readonly definition: Definition;
  readonly log: StatementLog;
}

/** Rows of opening and closing balances come back too, already counted as skipped. */
export function readRows(
  records: Iterable<RawRecord>,
  reading: Reading,
  context: RowContext,
): TableRow[] {
  const { log } = context;
  const decoder = new RecordDecoder(reading);
  const valuesOf = new Map(decoder.shapes.map((shape) => [shape, new RoleValues(shape)]));
  const rows: TableRow[] = [];
  let above: TableRow | null = null;
  for (const record of records) {
    const source = { file: context.fileName, record: record.number, offset: record.offset };
    const row = log.attempt(source, (): TableRow | null => {
      if (record.skip !== undefined) return log.skip(record.skip);
      if (record.damage !== undefined) throw new ValueError('damaged', record.damage);
      const shape = decoder.load(decoder.mask(record));
      const values = shape === null ? undefined : valuesOf.get(shape);
      if (values === undefined)
        throw new ValueError('no-type', 'no type in the definition fits it');
      const kind = kindOf(record, shape?.type.name as RowKind | null, values, context.definition);
      if (typeof kind === 'string') return rowOf(kind, values, source, context);
      if (kind.skip !== CONTINUES) return log.skip(kind.skip);
      if (above === null) return log.skip(NOTE);
      above.description = describeBy(above.description, descriptionOf(values));
      log.skip(CONTINUES);
      return above;
    });
    if (row !== null && row !== above) rows.push(row);
    above = row;
  }
  return rows;
}

function kindOf(
  record: RawRecord,
  named: RowKind | null,
  values: RoleValues,
  definition: Definition,
): TableRow['kind'] | { readonly skip: string } {
  if (named === 'skip') return { skip: 'a type that the definition skips' };
  if (named === 'opening' || named === 'closing') return named;
  const cells = definition.inferred === undefined ? [] : (record.cells ?? []);
  const label = cells.map((cell) => labelOf(cell ?? '')).find((each) => each !== null);
  if (label !== undefined) return label === 'total' ? { skip: 'a total row' } : label;
  const date = unlessBad(() => values.text('date') ?? '');
  // A pending row may say so anywhere, and have no date yet.
  const statuses = date ? [values.text('status')] : [values.text('status'), ...cells];
  if (statuses.some((status) => isNotBooked(status ?? ''))) {
    return { skip: 'a transaction that is not booked' };
  }
  if (values.hasAmount()) return named ?? 'transaction';
  if (date === '') return { skip: descriptionOf(values) === '' ? NOTE : CONTINUES };
  if (date === null && /\p{L}{4}|^\D+$/u.test(record.cells?.[0] ?? '')) return { skip: NOTE };
  const hasBalance = date !== null && values.has('balance');
  return hasBalance ? { skip: 'a balance with no transaction' } : (named ?? 'transaction');
}

function descriptionOf(values: RoleValues): string {
  return describeBy(values.text('payee'), values.text('description'), values.text('memo'));
}

function rowOf(
  kind: TableRow['kind'],
  values: RoleValues,
  source: SourcePosition,
  { definition, log }: RowContext,
): TableRow {
  const isBalance = kind === 'opening' || kind === 'closing';
  // A column that nobody asked for rejects no row.
  const optional = <Result>(read: () => Result): Result | null =>
    definition.inferred === undefined ? read() : unlessBad(read);
  const date = isBalance ? unlessBad(() => values.text('date')) : values.text('date');
  if (!isBalance && date === null) throw new ValueError('bad-date', 'it has no date');
  if (!isBalance && !values.hasAmount()) throw new ValueError('bad-number', 'it has no amount');
  const description = descriptionOf(values);
  const row = {
    kind,
    source,
    date,
    amounts: {
      amount: values.amount('amount'),
      debit: values.amount('debit'),
      credit: values.amount('credit'),
      balance: optional(() => values.amount('balance')),
      opening: optional(() => values.amount('opening')),
      closing: optional(() => values.amount('closing')),
    },
    indicator: values.text('indicator'),
    account: values.text('account'),
    routing: maskedRouting(values.text('routing'), definition.settings.routingMask),
    currency: values.text('currency'),
    facts: {
      valueDate: optional(() => values.text('valueDate')),
      number: checkNumberOf(values.text('number')) ?? checkNumberIn(description),
      reference: referenceOf(values.text('reference')),
      id: referenceOf(values.text('id')),
      type: values.text('type'),
    },
    description,
  };
  if (isBalance) log.skip(`the ${kind} balance`);
  return row;
}

/** `99-9999-99` takes eight digits, with or without the dashes, and gives them with. */
function maskedRouting(text: string | null, mask: string | undefined): string | null {
  if (text === null || mask === undefined) return text;
  const digits = [...text.replaceAll('-', '')];
  if (!/^[\d-]+$/.test(text) || digits.length !== mask.replaceAll('-', '').length) {
    throw new ValueError('bad-routing', `the routing number "${text}" does not fit ${mask}`);
  }
  return mask.replace(/9/g, () => digits.shift() ?? '');
}
