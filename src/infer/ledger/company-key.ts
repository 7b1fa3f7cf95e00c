import { groupBy } from '../../core/group-by.js';
import { type Code, codeAt, keyAt } from '../columns/code-columns.js';
import { distinctCount, range, shareOf } from '../counting.js';
import type { Row } from '../sheets/sheet.js';
import { type SharedField, sliced } from './account-key.js';

/** Whether every group of lines that balances does so within each value of `code`. */
export type BalancesWithin = (code: Code) => boolean;

/**
 * A company is a part of the key within which the books balance. Gives the key's fields with the
 * company, if there is one, cut out of them.
 */
export function separateCompany(
  lines: readonly Row[],
  fields: readonly SharedField[],
  balancesWithin: BalancesWithin,
): { company: SharedField | null; account: SharedField[] } {
  const isCompany = (field: SharedField): boolean => {
    const [code] = field;
    return (
      code !== undefined &&
      distinctCount(lines, (row) => codeAt(row, code)) > 1 &&
      balancesWithin(code)
    );
  };
  const [main, ...qualifiers] = fields;
  const whole = qualifiers.find(isCompany);
  if (whole !== undefined)
    return { company: whole, account: fields.filter((field) => field !== whole) };
  const length = main?.[0]?.place.length ?? 0;
  if (
    main === undefined ||
    main.some((code) => code.form !== undefined || code.place.length !== length)
  ) {
    return { company: null, account: [...fields] };
  }
  const slice = (from: number, to: number): SharedField => sliced(main, from, to);
  const kinds = (field: SharedField): number =>
    distinctCount(lines, (row) => keyAt(row, field.slice(0, 1)));
  for (const isFirst of [true, false]) {
    const part = (size: number): SharedField =>
      isFirst ? slice(0, size) : slice(length - size, length);
    const sizes = range(1, Math.min(5, length - 1)).filter((size) => isCompany(part(size)));
    const finest = sizes.filter((size) => kinds(part(size)) === kinds(part(sizes.at(-1) ?? 0)));
    const character = (count: number): SharedField =>
      isFirst ? slice(count - 1, count) : slice(length - count, length - count + 1);
    const isAlways = (count: number, text: string): boolean =>
      lines.every((row) => keyAt(row, character(count).slice(0, 1)).trim() === text);
    // Characters that are the same in every company belong to the account, unless padding follows
    // them or they are the zero of 01 and 02.
    const size =
      finest.find((count) => !isAlways(count, '') && isAlways(count + 1, '')) ??
      finest.find((count) => count === 2 && !isFirst && isAlways(count, '0')) ??
      finest.findLast((count) => kinds(character(count)) > 1);
    if (size === undefined) continue;
    const rest = isFirst ? slice(size, length) : slice(0, length - size);
    if (sharesAccounts(lines, part(size), rest) || isFirst)
      return { company: part(size), account: [rest, ...qualifiers] };
  }
  return { company: null, account: [...fields] };
}

function sharesAccounts(
  lines: readonly Row[],
  company: SharedField,
  account: SharedField,
): boolean {
  const byAccount = groupBy(lines, (row) => keyAt(row, account.slice(0, 1)));
  return (
    shareOf(
      [...byAccount.values()],
      (rows) => distinctCount(rows, (row) => keyAt(row, company.slice(0, 1))) > 1,
    ) > 0.3
  );
}
