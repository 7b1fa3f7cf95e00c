import type { TableDefinition } from '../../table-definition.js';

export const DERIVED_FIGURES = {
  name: 'derived_figures',
  about:
    "Stored figures that should follow from others, each beside what the profile's formula gives.",
  businessKey: ['owner', 'figure'],
  columns: {
    owner: { type: 'text', required: true, about: 'Whose it is, such as Employee 12.' },
    figure: { type: 'text', required: true, about: 'Such as the tax collected.' },
    kind: {
      type: 'text',
      required: true,
      values: ['amount', 'serial'],
      fallback: 'amount',
      about: 'A serial, such as a check number, is only right or wrong.',
    },
    stated: { type: 'amount', required: true, about: 'As stored.' },
    derived: { type: 'amount', required: true, about: 'By the formula.' },
    basis: { type: 'text', required: true, about: 'The formula in words: sales times the rate.' },
    rounding: { type: 'amount', about: 'The most that rounding on the way may explain.' },
    caveat: { type: 'text', about: 'An innocent cause of a difference, as a sentence.' },
  },
} as const satisfies TableDefinition;
