import { ValueError } from '../../../core/errors.js';
import type { Cell, Row } from './definition.js';
import { type Environment, evaluate, isConstant } from './expression.js';
import type { RowLine } from './lines.js';
import type { RowValue } from './vocabulary.js';

export interface CellReading {
  readonly cell: Cell;
  readonly text: string;
  readonly value: RowValue | undefined;
  readonly error: ValueError | null;
}

/** A line taken to be one row of the definition. */
export interface RowReading {
  readonly row: Row;
  readonly cells: readonly CellReading[];
  /** Characters of constants that are there, and that are not. */
  readonly constantsFound: number;
  readonly constantsMissed: number;
  readonly faultCount: number;
}

const NOTHING: Environment = { field: () => undefined, sum: () => undefined, count: () => 0 };

export function readAs(row: Row, line: RowLine): RowReading {
  const cells = row.cells.map((cell) => readCell(cell, line.cell(cell)));
  let [constantsFound, constantsMissed] = [0, 0];
  for (const { cell, error } of cells) {
    if (!isConstant(cell.expression)) continue;
    const { length } = String(evaluate(cell.expression, NOTHING)).trim();
    if (error === null) constantsFound += length;
    else constantsMissed += length;
  }
  const faultCount = cells.filter((each) => each.error).length + (line.length > row.length ? 1 : 0);
  return { row, cells, constantsFound, constantsMissed, faultCount };
}

function readCell(cell: Cell, text: string): CellReading {
  try {
    if (!isConstant(cell.expression))
      return { cell, text, value: cell.format.read(text), error: null };
    const wanted = cell.format.write(evaluate(cell.expression, NOTHING) ?? '');
    if (wanted.trimEnd() === text.trimEnd()) return { cell, text, value: undefined, error: null };
    throw new ValueError('wrong-constant', `it should be "${wanted}"`);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    return { cell, text, value: undefined, error };
  }
}
