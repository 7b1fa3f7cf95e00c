import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';
import { groupDigits } from '../../core/amount.js';
import { filledColumns, type TableColumn, type TableRow } from '../../core/table.js';
import { countOf, listOf } from '../../core/words.js';
import { classOf, Grid } from '../../writers/html/parts.js';
import { badValue, type Visit } from '../visit.js';
import { sourceLink, usualLink } from './links.js';
import { type Listing, parameterOf } from './listing.js';
import { pagerOf, type Sort } from './pager.js';

const PAGE_ROWS = 100;
const BYTES: TableColumn = { key: '$bytes', label: 'Bytes' };

interface Props {
  readonly visit: Visit;
  readonly listing: Listing;
}

/** `sort=amount` is ascending, and `sort=-amount` descending. */
export function sortOf(visit: Visit, listing: Listing): Sort | null {
  const name = parameterOf(listing, 'sort');
  const text = visit.text(name);
  if (text === undefined) return null;
  const key = text.replace(/^-/, '');
  const keys = listing.columns.map((column) => column.key);
  if (!keys.includes(key)) throw badValue(name, listOf(keys, 'or'));
  return { key, isDescending: key !== text };
}

export function ListingView(props: Props & { readonly pageTitle: string }): JSX.Element | null {
  const { visit, listing } = props;
  const { title, empty, pageRows = PAGE_ROWS } = listing;
  const pager = pagerOf(listing, visit.store);
  if (pager.count === 0 && empty === undefined) return null;
  const pages = Math.max(1, Math.ceil(pager.count / pageRows));
  const page = Math.min(Math.max(visit.whole(parameterOf(listing, 'page')) ?? 1, 1), pages);
  const rows = pager.slice(sortOf(visit, listing), (page - 1) * pageRows, pageRows);
  const label = title ?? props.pageTitle;
  return (
    <div id={listing.name || undefined}>
      {title !== undefined && <h2>{title}</h2>}
      {rows.length === 0 ? (
        <p class="note">{empty}</p>
      ) : (
        <>
          <Rows visit={visit} listing={listing} rows={rows} label={label} />
          <Foot visit={visit} listing={listing} page={page} pages={pages} count={pager.count} />
        </>
      )}
    </div>
  );
}

function Rows(props: Props & { readonly rows: TableRow[]; readonly label: string }): JSX.Element {
  const { visit, listing, rows, label } = props;
  const hasBytes = rows.some((row) => sourceLink(visit, listing, row) !== null);
  // A statement's subtotals already name its sections.
  const filled = filledColumns(listing.columns, rows).filter(({ key }) => key !== 'section');
  const columns = [...filled, ...(hasBytes ? [BYTES] : [])];
  const cell = (row: TableRow, column: TableColumn, shown: Child): Child => {
    const own = listing.cell?.(row, column, shown);
    if (own !== undefined) return own;
    const isBytes = column === BYTES;
    const href = isBytes
      ? sourceLink(visit, listing, row)
      : usualLink(visit, listing, row, column.key);
    return href === null ? shown : <a href={href}>{isBytes ? 'source' : shown}</a>;
  };
  return (
    <div class="scroll">
      <Grid
        label={label}
        columns={columns}
        rows={rows}
        totals={listing.totals}
        cell={cell}
        heading={(column) => <Heading visit={visit} listing={listing} column={column} />}
      />
    </div>
  );
}

function Heading({
  visit,
  listing,
  column,
}: Props & { readonly column: TableColumn }): JSX.Element {
  if (column === BYTES) return <th scope="col">{column.label}</th>;
  const sort = sortOf(visit, listing);
  const direction = sort?.isDescending ? 'descending' : 'ascending';
  const current = sort?.key === column.key ? direction : undefined;
  const href = viewLink(visit, listing, {
    sort: current === 'ascending' ? `-${column.key}` : column.key,
    page: null,
  });
  return (
    <th scope="col" class={classOf(column)} aria-sort={current}>
      <a href={href}>{column.label}</a>
    </th>
  );
}

function Foot(props: Props & Readonly<Record<'page' | 'pages' | 'count', number>>): JSX.Element {
  const { visit, listing, page, pages, count } = props;
  const steps = { First: 1, Previous: page - 1, Next: page + 1, Last: pages };
  const open = Object.entries(steps).filter(([, to]) => to >= 1 && to <= pages && to !== page);
  return (
    <p class="foot">
      <span>
        {countOf(count, 'row')}
        {pages > 1 && `, page ${groupDigits(page)} of ${groupDigits(pages)}`}
      </span>
      {open.map(([step, to]) => (
        <a href={viewLink(visit, listing, { page: to === 1 ? null : to })}>{step}</a>
      ))}
      <a class="download" href={visit.here({ csv: listing.name || '1' })}>
        Download CSV
      </a>
    </p>
  );
}

function viewLink(
  visit: Visit,
  listing: Listing,
  view: { readonly sort?: string; readonly page: number | null },
): string {
  const address = visit.here({
    ...(view.sort !== undefined && { [parameterOf(listing, 'sort')]: view.sort }),
    [parameterOf(listing, 'page')]: view.page,
  });
  return listing.name === '' ? address : `${address}#${listing.name}`;
}
