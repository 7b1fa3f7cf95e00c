import type { Child } from 'hono/jsx';
import type { JSX } from 'hono/jsx/jsx-runtime';
import type { CheckStatus } from '../../core/finding.js';
import { printable } from '../../core/printable.js';
import { displayCell, isNumeric, type TableColumn, type TableRow } from '../../core/table.js';
import type { Figure } from '../../engine/reports/report.js';

/* What the viewer and the sign-off report have in common. JSX escapes every text in it. */

const BADGES: Readonly<Record<string, Readonly<Record<string, CheckStatus>>>> = {
  status: { ties: 'ties', differs: 'differs', unverified: 'unverified' },
  evidence: { inferred: 'unverified', assumed: 'unverified' },
  change: { added: 'ties', removed: 'differs', changed: 'unverified' },
};
/** Longer text than this may wrap. */
const SHORT_TEXT = 24;

export interface GridProps {
  readonly columns: readonly TableColumn[];
  readonly rows: readonly TableRow[];
  readonly totals?: TableRow | undefined;
  readonly label: string;
  heading?(column: TableColumn): JSX.Element;
  /** Given the cell as it would otherwise be shown. */
  cell?(row: TableRow, column: TableColumn, shown: Child): Child;
}

export function Grid({ columns, rows, totals, label, heading, cell }: GridProps): JSX.Element {
  const cellsOf = (row: TableRow, isPlain: boolean): JSX.Element[] =>
    columns.map((column) => {
      const shown = shownCell(row, column);
      return (
        <td class={classOf(column, row)}>
          {isPlain ? shown : (cell?.(row, column, shown) ?? shown)}
        </td>
      );
    });
  return (
    <table aria-label={label}>
      <thead>
        <tr>{columns.map(heading ?? plainHeading)}</tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <tr class={row.style === 'total' ? 'total' : undefined}>{cellsOf(row, false)}</tr>
        ))}
        {totals && <tr class="total">{cellsOf(totals, true)}</tr>}
      </tbody>
    </table>
  );
}

function plainHeading(column: TableColumn): JSX.Element {
  return (
    <th scope="col" class={classOf(column)}>
      {column.label}
    </th>
  );
}

export function classOf(column: TableColumn, row: TableRow = {}): string | undefined {
  if (isNumeric(column)) return 'number';
  return String(row[column.key] ?? '').length > SHORT_TEXT ? 'prose' : undefined;
}

/** A second line of a cell is shown as a remark on the first. */
function shownCell(row: TableRow, { key, kind }: TableColumn): Child {
  const [text = '', ...remarks] = printable(displayCell(row[key], kind)).split('\n');
  const tones = BADGES[key] ?? {};
  if (Object.hasOwn(tones, text)) return <span class={`badge ${tones[text]}`}>{text}</span>;
  return remarks.length === 0 ? text : [text, <small>{remarks.join(' ')}</small>];
}

export function Figures({ figures }: { readonly figures: readonly Figure[] }): JSX.Element {
  return (
    <dl class="figures">
      {figures.map(({ label, value }) => (
        <div>
          <dt>{label}</dt>
          <dd>{printable(displayCell(value ?? '–', 'count'))}</dd>
        </div>
      ))}
    </dl>
  );
}

/** Names and values, less those that have no value. */
export function Facts({ facts }: { readonly facts: Readonly<Record<string, Child>> }): JSX.Element {
  const known = Object.entries(facts).filter(([, value]) => (value ?? '') !== '');
  return (
    <dl class="facts">
      {known.map(([name, value]) => [
        <dt>{name}</dt>,
        <dd>{typeof value === 'string' ? printable(value) : value}</dd>,
      ])}
    </dl>
  );
}

export function Notes({ notes }: { readonly notes: readonly string[] }): JSX.Element {
  return (
    <>
      {notes.map((note) => (
        <p class="note">{printable(note)}</p>
      ))}
    </>
  );
}

export function Verdict(props: { readonly tone: CheckStatus; readonly text: string }): JSX.Element {
  return <p class={`verdict ${props.tone}`}>{props.text}</p>;
}
