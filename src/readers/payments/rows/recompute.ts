import { maskAccountNumber } from '../../../core/account-number.js';
import { Decimal } from '../../../core/decimal.js';
import { ValueError } from '../../../core/errors.js';
import type { FaultList, LinePlace } from '../report.js';
import { type Cell, placeOf, type RowsDefinition } from './definition.js';
import {
  type Environment,
  evaluate,
  isConstant,
  plainField,
  usesAccountNumber,
} from './expression.js';
import type { CellReading, RowReading } from './reading.js';
import type { Sections } from './sections.js';
import { depthOf, type RowValue, TRANSACTION_DEPTH } from './vocabulary.js';

/** Holds each field of a row to what the rest of the file says that it must be. */
export class Recomputer {
  /** How many fields with a Sum or a Count were recomputed. */
  controls = 0;
  readonly #definition: RowsDefinition;
  readonly #sections: Sections;
  readonly #faults: FaultList;
  readonly #warnings: FaultList;
  readonly #printed = new Map<string, number>();
  readonly #unverified = new Set<Cell>();

  constructor(
    definition: RowsDefinition,
    sections: Sections,
    faults: FaultList,
    warnings: FaultList,
  ) {
    this.#definition = definition;
    this.#sections = sections;
    this.#faults = faults;
    this.#warnings = warnings;
  }

  take({ row, cells }: RowReading, line: LinePlace): void {
    for (const cell of cells) this.#learn(cell, line);
    for (const cell of cells) this.#recompute(cell, line, depthOf(row.type));
    this.#printed.set(row.id, (this.#printed.get(row.id) ?? 0) + 1);
  }

  /** Notes a field's value, and holds it to what an earlier line of its section said. */
  #learn({ cell, text, value, error }: CellReading, line: LinePlace): void {
    if (error !== null) this.#fault(cell, line, error.code, error.message);
    const field = plainField(cell.expression);
    if (field === null || error !== null) return;
    const { values, texts } = this.#sections.holding(field);
    if (value !== undefined && !values.has(field)) values.set(field, value);
    const key = JSON.stringify([field.name, cell.mask, cell.length]);
    const first = texts.get(key) ?? { text, line: line.line };
    texts.set(key, first);
    if (values.has(field) || first.text === text) return;
    const shown = (each: string): string =>
      field.isAccountNumber ? maskAccountNumber(each) : each.trim();
    const message = `it is "${shown(text)}" here, and "${shown(first.text)}" on line ${first.line}`;
    this.#fault(cell, line, 'inconsistent', message);
  }

  #recompute(reading: CellReading, line: LinePlace, depth: number): void {
    const { expression } = reading.cell;
    if (reading.error !== null || isConstant(expression)) return;
    // A Sum in a transaction row covers the party's payments.
    const sumDepth = Math.min(depth, TRANSACTION_DEPTH - 1);
    const section = this.#sections.at(sumDepth);
    const printed = new Map(this.#printed);
    const values = new Map(
      expression.terms.flatMap((term) =>
        term.kind === 'field'
          ? [[term.field, this.#sections.holding(term.field).values.get(term.field)] as const]
          : [],
      ),
    );
    const environment: Environment = {
      field: (field) => values.get(field),
      sum: (field) => (this.#sections.isMarked(sumDepth) ? section.sum(field) : undefined),
      count: (row) => printed.get(row) ?? 0,
    };
    const check = (): void => this.#compare(reading, line, environment);
    if (expression.terms.some((term) => term.kind === 'sum')) section.atClose.push(check);
    else check();
  }

  #compare({ cell, text, value }: CellReading, line: LinePlace, environment: Environment): void {
    const { expression } = cell;
    const control = expression.terms.find((term) => term.kind === 'sum' || term.kind === 'count');
    const recomputed = evaluate(expression, environment);
    if (recomputed === undefined) {
      if (control === undefined || this.#unverified.has(cell)) return;
      this.#unverified.add(cell);
      const message = 'the file does not show all that goes into it, so it was not recomputed';
      this.#warnings.add(line, { code: 'unverified', field: cell.name, message });
      return;
    }
    if (control !== undefined) this.controls += 1;
    const isSameValue = value !== undefined && String(value) === String(recomputed);
    if (isSameValue || writes(cell, recomputed) === text.trim()) return;
    const show = (each: unknown): string => {
      if (each instanceof Decimal)
        return each.toFixed(Math.max(expression.decimals, each.decimalPlaces()));
      return usesAccountNumber(expression) ? maskAccountNumber(String(each)) : String(each).trim();
    };
    const figures = { stated: show(value ?? text), recomputed: show(recomputed) };
    const isNumeric = value instanceof Decimal && recomputed instanceof Decimal;
    this.#faults.add(line, {
      code: control === undefined ? 'inconsistent' : `wrong-${control.kind}`,
      field: cell.name,
      positions: placeOf(cell, this.#definition),
      message: `it states ${figures.stated}, but the other rows give ${figures.recomputed}`,
      ...figures,
      ...(isNumeric && { difference: show(value.minus(recomputed)) }),
    });
  }

  #fault(cell: Cell, line: LinePlace, code: string, message: string): void {
    const positions = placeOf(cell, this.#definition);
    this.#faults.add(line, { code, field: cell.name, positions, message });
  }
}

/** Null where the value does not fit the field. */
function writes(cell: Cell, value: RowValue): string | null {
  try {
    return cell.format.write(value).trim();
  } catch (error) {
    if (error instanceof ValueError) return null;
    throw error;
  }
}
