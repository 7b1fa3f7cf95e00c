import { TieoutError, ValueError } from '../../../core/errors.js';
import { nameKey } from '../../../core/words.js';
import { describePlace, validateYaml, type YamlFile, type YamlPath } from '../../yaml-file.js';
import { type CellFormat, cellFormat } from './cell.js';
import { type Condition, parseCondition } from './condition.js';
import { type Expression, type Names, parseExpression, plainField } from './expression.js';
import { type RowsSettings, rowsSchema } from './schema.js';
import {
  type NamedField,
  PAYMENT_AMOUNT,
  ROW_TYPES,
  type RowType,
  STANDARD_FIELDS,
} from './vocabulary.js';

export interface Cell {
  readonly name: string;
  /** From 1: the first column in a fixed row, the field's number in a separated one. */
  readonly position: number;
  readonly length: number;
  readonly mask: string;
  readonly expression: Expression;
  readonly format: CellFormat;
}

export interface Row {
  readonly id: string;
  readonly type: RowType;
  readonly condition: Condition | null;
  readonly cells: readonly Cell[];
  /** In characters if fixed, in fields if separated. */
  readonly length: number;
}

/** A file format in Nolan's export language. Its rows stand in the order in which they print. */
export interface RowsDefinition extends Omit<RowsSettings, 'rows'> {
  readonly rows: readonly Row[];
  readonly names: Names;
}

const HINT = 'docs/payment-definitions.md describes the language.';

type Guard = <Result>(path: YamlPath, work: () => Result) => Result;

export function compileRows(file: YamlFile): RowsDefinition {
  const settings = validateYaml(rowsSchema, file.value, [file], HINT);
  const guard: Guard = (path, work) => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const message = `${describePlace([file], path)}: ${error.message}`;
      throw new TieoutError('bad-description', message, HINT);
    }
  };
  guard([], () => checkFraming(settings));
  const names = namesOf(settings);
  const rows = settings.rows.map((row, index) => {
    const twin = settings.rows.findIndex((other) => nameKey(other.id) === nameKey(row.id));
    if (twin < index) guard(['rows', index, 'id'], () => refuse('two rows have this id'));
    return compileRow(row, settings, names, (path, work) => guard(['rows', index, ...path], work));
  });
  const rank = (row: Row): number => ROW_TYPES.indexOf(row.type);
  return { ...settings, names, rows: rows.toSorted((left, right) => rank(left) - rank(right)) };
}

function refuse(message: string): never {
  throw new ValueError('bad-definition', message);
}

function checkFraming({ terminator, block, recordLength, separator, rows }: RowsSettings): void {
  const needsLength = terminator === 'none' || block !== undefined;
  if (needsLength && (recordLength === undefined || separator !== undefined)) {
    refuse('a file in blocks or without line ends needs fixed fields and a recordLength');
  }
  if (!rows.some((row) => row.type === 'transaction')) refuse('there is no transaction row');
}

function namesOf(settings: RowsSettings): Names {
  const own = Object.entries(settings.fields).map(([name, { type, section, decimals }]) => ({
    name,
    type,
    section,
    decimals,
  }));
  const fields = new Map<string, NamedField>(
    [...own, ...STANDARD_FIELDS, PAYMENT_AMOUNT].map((field) => [nameKey(field.name), field]),
  );
  const rows = new Map(settings.rows.map((row) => [nameKey(row.id), row.id]));
  return { field: (name) => fields.get(nameKey(name)), row: (id) => rows.get(nameKey(id)) };
}

function compileRow(
  row: RowsSettings['rows'][number],
  settings: RowsSettings,
  names: Names,
  guard: Guard,
): Row {
  const isFixed = settings.separator === undefined;
  const cells: Cell[] = [];
  const endOf = (cell: Cell): number => cell.position + (isFixed ? cell.length - 1 : 0);
  for (const [index, given] of row.fields.entries()) {
    const cell = guard(['fields', index], (): Cell => {
      const before = cells.at(-1);
      const position = given.position ?? (before === undefined ? 1 : endOf(before) + 1);
      if (isFixed && given.length === 0) refuse('a fixed field needs a length');
      const expression = parseExpression(given.value, names);
      const name = plainField(expression)?.name ?? (given.value.trim() || 'blank');
      const format = cellFormat(expression, { ...given, isFixed });
      const made = { name, position, length: given.length, mask: given.mask, expression, format };
      const other = cells.find((each) => each.position <= endOf(made) && position <= endOf(each));
      if (other !== undefined) refuse(`it overlaps ${other.name}, at position ${other.position}`);
      return made;
    });
    cells.push(cell);
  }
  const used = Math.max(...cells.map(endOf));
  const length = (isFixed ? (row.length ?? settings.recordLength) : undefined) ?? used;
  if (used > length) guard([], () => refuse(`its fields reach ${used}, past its length ${length}`));
  if (settings.terminator === 'none' && length !== settings.recordLength) {
    guard(['length'], () => refuse('without line ends, every row has the recordLength'));
  }
  const { id, type, when } = row;
  const condition = when === undefined ? null : guard(['when'], () => parseCondition(when, names));
  return { id, type, condition, cells, length };
}

/** Such as `21-32`, or `field 3`. */
export function placeOf(cell: Cell, definition: RowsDefinition): string {
  if (definition.separator !== undefined) return `field ${cell.position}`;
  const last = cell.position + cell.length - 1;
  return last === cell.position ? `${last}` : `${cell.position}-${last}`;
}
