import { z } from 'zod';
import { encodingSchema } from '../../fields/field.js';
import { codeSchema } from '../../layout.js';
import { readYamlFile, validateYaml } from '../../yaml-file.js';
import { terminatorSchema } from '../line-ends.js';
import { ACCOUNT_TYPES, isRoutingNumber } from './codes.js';

function text(width: number): z.ZodType<string, string | number> {
  const fits = z.string().max(width, `it has room for ${width} characters`);
  return codeSchema.pipe(fits.regex(/^\P{Cc}*$/u, 'it holds a control character'));
}

function digits(width: number): z.ZodType<string, string | number> {
  return codeSchema.pipe(z.string().regex(new RegExp(`^\\d{${width}}$`), `give ${width} digits`));
}

const routingSchema = digits(9).refine(isRoutingNumber, 'its check digit is wrong');

/** The parts from which Springbrook and MAS 90 build the origin, strongest first. */
const originPartsSchema = z
  .strictObject({
    routing: routingSchema.optional(),
    webDirectInfo: text(9).optional(),
    taxId: digits(9).optional(),
    startDigit: text(1).optional(),
  })
  .refine((parts) => parts.routing ?? parts.webDirectInfo ?? parts.taxId, 'give a number')
  .transform(({ routing, webDirectInfo, taxId = '', startDigit = '' }) =>
    routing === undefined ? startDigit + (webDirectInfo?.padStart(9, '0') ?? taxId) : ` ${routing}`,
  );

const companyIdPartsSchema = z
  .strictObject({ designator: text(1).default(' '), id: text(9) })
  .transform(({ designator, id }) => designator.padEnd(1) + id);

const headerSchema = z.strictObject({
  priority: text(2).default('01'),
  destination: text(10).transform((value) => value.padStart(10)),
  origin: z.union([text(10).transform((value) => value.padStart(10)), originPartsSchema]),
  modifier: text(1).default('A'),
  destinationName: text(23).default(''),
  originName: text(23).default(''),
  reference: text(8).default(''),
});

const batchSchema = z.strictObject({
  serviceClass: codeSchema
    .pipe(z.enum(['200', 'by-entries']))
    .default('by-entries')
    .describe('200 always, or 220 for credits alone and 225 for debits alone.'),
  companyName: text(16),
  discretionary: text(20).default(''),
  companyId: z.union([text(10), companyIdPartsSchema]),
  entryClass: text(3).default('PPD'),
  description: text(10),
  prenoteDescription: text(10).optional(),
  descriptiveDate: z.enum(['none', 'effective', 'creation']).default('none'),
  settlementDate: text(3).default(''),
  originatorStatus: text(1).default('1'),
  originatingBank: digits(8),
  numbers: z.enum(['sequence', 'own']).default('sequence').describe('From 1, or as in the books.'),
});

const offsetSchema = z.strictObject({
  routing: routingSchema,
  account: text(17),
  accountType: z.enum(ACCOUNT_TYPES).default('checking'),
  id: text(15).default(''),
  name: text(22).optional().describe('The company name unless given.'),
  inPrenotes: z.boolean().default(false),
});

export const nachaDialectSchema = z
  .strictObject({
    format: z.literal('nacha'),
    terminator: terminatorSchema.default('crlf'),
    finalTerminator: z.boolean().default(true),
    endOfFileMark: z.boolean().default(false),
    trimBlanks: z.boolean().default(false),
    padding: z.enum(['none', 'blocks', 'blocks-and-control']).default('blocks'),
    encoding: encodingSchema.default('ascii'),
    leadingRecords: z.array(text(1024)).max(20).default([]),
    prefix: text(1024).default('').describe('Text before the file header, with no line end.'),
    entriesOnly: z.boolean().default(false),
    sweep: z.enum(['none', 'debits', 'both']).default('none'),
    trailer: z.enum(['none', 'first-hawaiian']).default('none'),
    upperCase: z.boolean().default(false),
    onePerAccount: z.boolean().default(false),
    fileName: z.string().min(1).optional(),
    trace: z
      .strictObject({
        prefix: digits(8).optional().describe('The originating bank unless given.'),
        restart: z.enum(['file', 'batch']).default('file'),
      })
      .prefault({}),
    header: headerSchema.optional(),
    batch: batchSchema.optional(),
    offset: offsetSchema.optional(),
  })
  .refine((dialect) => !(dialect.trimBlanks && dialect.terminator === 'none'), {
    path: ['trimBlanks'],
    message: 'records without line ends must keep their blanks',
  });

/** How one bank wants its NACHA files. */
export type NachaDialect = z.output<typeof nachaDialectSchema>;
export type Sweep = NachaDialect['sweep'];

export function loadDialect(path: string): NachaDialect {
  const file = readYamlFile(path);
  const hint = 'docs/payments.md lists every setting. "tieout pay check --save-dialect" makes one.';
  return validateYaml(nachaDialectSchema, file.value, [file], hint);
}
