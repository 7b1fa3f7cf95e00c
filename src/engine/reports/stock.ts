import { sql } from 'kysely';
import { AMOUNT_UNIT, type Amount, amountToDecimal, roundToAmount } from '../../core/amount.js';
import { query } from '../../store/store.js';
import type { ModelSchema } from '../../store/tables/index.js';
import type { Books } from '../books.js';
import { amountColumn, type Report, type ReportTable } from './report.js';

type Item = ModelSchema['items'];

export const STOCK_REPORT: Report = {
  name: 'stock',
  summary: "each stocked item's units and value, and how many more its components would make",
  takes: [],
  appliesTo: (books) => books.has('items'),
  run: stock,
};

function stock(books: Books): ReportTable {
  const items = query
    .selectFrom('items')
    .selectAll()
    .where('company', '=', books.company)
    .where('type', '!=', 'not stocked')
    .orderBy('item');
  const buildable = buildableUnits(books);
  let value = 0n;
  for (const item of books.store.each(items)) value += worthOf(item);
  return {
    title: 'Stock',
    columns: [
      { key: 'item', label: 'Item' },
      { key: 'name', label: 'Description' },
      amountColumn('onHand', 'On hand'),
      amountColumn('committed', 'On sales orders'),
      amountColumn('cost', 'Cost'),
      amountColumn('value', 'Value'),
      ...(buildable.size > 0 ? [amountColumn('buildable', 'Can be built')] : []),
    ],
    rowsOf: 'items',
    *rows() {
      for (const row of books.store.each(items)) {
        const { item, name, on_hand: onHand, committed, cost } = row;
        const figures = { onHand, committed, cost, value: worthOf(row) };
        yield { id: Number(row.id), item, name, ...figures, buildable: buildable.get(item) };
      }
    },
    totals: { value },
    notes: books.has('items') ? [] : ['The books have no stock records.'],
  };
}

function worthOf({ on_hand, committed, cost }: Item): Amount {
  const units = amountToDecimal((on_hand ?? 0n) + (committed ?? 0n));
  return roundToAmount(units.times(amountToDecimal(cost ?? 0n)));
}

/** The whole units of each assembled item that its scarcest stocked component would make. */
function buildableUnits(books: Books): Map<string, Amount> {
  const needs = query
    .selectFrom('item_components as line')
    .leftJoin('items as part', (join) =>
      join.onRef('part.company', '=', 'line.company').onRef('part.item', '=', 'line.component'),
    )
    .select(['line.item', 'part.on_hand', sql<Amount>`sum(line.quantity)`.as('needed')])
    .where('line.company', '=', books.company)
    .where('line.component', 'is not', null)
    .where('line.quantity', '>', 0n)
    .where('part.type', 'is not', 'not stocked')
    .groupBy(['line.item', 'line.component']);
  const buildable = new Map<string, Amount>();
  for (const { item, on_hand, needed } of books.store.each(needs)) {
    const units = on_hand !== null && on_hand > 0n ? (on_hand / needed) * AMOUNT_UNIT : 0n;
    if (units <= (buildable.get(item) ?? units)) buildable.set(item, units);
  }
  return buildable;
}
