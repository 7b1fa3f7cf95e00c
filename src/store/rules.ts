import { z } from 'zod';
import { codeSchema } from '../readers/layout.js';

const lineKey = z.enum(['journal', 'entry', 'reference', 'party', 'date', 'year', 'period']);
/** A column by which journal lines can be grouped. */
export type LineKey = z.output<typeof lineKey>;

const postingLine = z.strictObject({
  part: z.string().describe("Which of the document's amounts."),
  side: z.enum(['debit', 'credit']),
  role: z.string().optional().describe("Posts to the account with this role, not the part's own."),
});

const postingRule = z.strictObject({
  by: z.array(lineKey).min(1).describe('What a document and the lines written for it share.'),
  journals: z.array(codeSchema).optional().describe('Only lines of these journals are its lines.'),
  partial: z
    .boolean()
    .optional()
    .describe('Documents keep only some of their lines, so other accounts are left alone.'),
  unposted: z.boolean().optional().describe('Lines that wait to be posted count as written.'),
  lines: z.array(postingLine).min(1),
});
export type PostingRule = z.output<typeof postingRule>;

/** The part of a profile that the engine follows. It is kept in the database. */
export const rulesShape = {
  balanceBy: z
    .array(lineKey)
    .min(1)
    .optional()
    .describe('The smallest group of lines that the system balances; an entry unless given.'),
  roles: z
    .record(z.string(), z.array(codeSchema))
    .optional()
    .describe("The accounts of each role. They replace those found in the system's files."),
  settings: z
    .record(z.string(), codeSchema)
    .optional()
    .describe("Options for every company. They replace those found in the system's files."),
  posting: z.record(z.string(), postingRule).optional().describe('A rule for each document type.'),
  unverifiable: z
    .record(z.string(), z.string())
    .optional()
    .describe('Checks that cannot hold in this system, each with the reason.'),
  accepted: z
    .record(z.string(), z.string().min(1))
    .optional()
    .describe('The ids of known differences, each with the reason for living with it.'),
};

export type Rules = z.output<z.ZodObject<typeof rulesShape>>;
