import { UNIT } from '../columns/number-forms.js';
import { shareOf } from '../counting.js';
import { isOneValue, type Sheet } from '../sheets/sheet.js';
import { type Figure, figureAt, showsDecimals } from './figure.js';

/** A figure with its implied decimals, and the sign that makes a debit positive. */
export interface Money {
  readonly figure: Figure;
  readonly decimals: number;
  readonly sign: number;
}

export interface Scale {
  readonly detail: number;
  readonly isShown: boolean;
}

const USUAL_DECIMALS = 2;

export function isScaled(sheet: Sheet, figure: Figure): boolean {
  const field = sheet.framing.known?.[figure.plus.place.part]?.field;
  return field?.decimals !== undefined || showsDecimals(figure, sheet.sample);
}

/**
 * The detail's implied decimals. Sums hold wherever the point is, so they show only how the two
 * files' scales differ; one of the files must show the point, or else custom decides.
 */
export function findScale(
  detail: { sheet: Sheet; figure: Figure },
  stored: { sheet: Sheet; figures: readonly Figure[]; exponent: number },
  given: number | undefined,
): Scale {
  if (isScaled(detail.sheet, detail.figure)) return { detail: 0, isShown: true };
  if (stored.figures.some((figure) => isScaled(stored.sheet, figure)))
    return { detail: stored.exponent, isShown: true };
  return {
    detail: given ?? customaryDecimals(detail.sheet, detail.figure, stored.exponent),
    isShown: false,
  };
}

function customaryDecimals(sheet: Sheet, figure: Figure, exponent: number): number {
  const sizes = sheet.probe
    .map((row) => Math.abs(figureAt(row, figure)) / UNIT)
    .filter((size) => size > 0);
  const median = sizes.sort((left, right) => left - right)[sizes.length >> 1] ?? 0;
  const { form, place } = figure.plus;
  // These could have held a point, and so may be whole dollars.
  const isFree =
    form.family === 'float' || (form.family === 'written' && isOneValue(sheet, place.part));
  if (isFree && median < 5000) return 0;
  const endsInZeros = shareOf(sizes, (size) => size % 100 === 0) === 1;
  return exponent === 2 || (endsInZeros && median >= 1e6) ? USUAL_DECIMALS + 2 : USUAL_DECIMALS;
}
