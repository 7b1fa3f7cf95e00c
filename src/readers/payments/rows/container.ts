import { z } from 'zod';
import type { Container } from '../../containers/container.js';

const schema = z.strictObject({
  type: z.literal('payment-rows'),
  definition: z
    .union([z.string().transform((one) => [one]), z.array(z.string()).min(1)])
    .describe("Shipped names, or paths from the bank file's folder. The best fit is used."),
});

export type PaymentRowsSettings = z.output<typeof schema>;

/** A bank file in a defined format, as a table of its payments. */
export const paymentRows: Container<PaymentRowsSettings> = {
  type: 'payment-rows',
  schema,
  async open(file, settings, options) {
    // Definitions are built on the layout schema, which is built on the list of containers.
    const { openPaymentRows } = await import('./payment-records.js');
    return openPaymentRows(file, settings, options.encoding);
  },
};
