import type { RowKind } from '../row-rules.js';

export const LABOR_ENTRY: RowKind<'labor_entries'> = {
  table: 'labor_entries',
  nameOf: ({ entry, employee, date }) =>
    ['Labor entry', entry, `of ${employee} on ${date}`].filter(Boolean).join(' '),
  subjectOf: ({ employee, date, entry }) => ({
    key: employee,
    date,
    ...(entry !== null && { reference: String(entry) }),
  }),
};
